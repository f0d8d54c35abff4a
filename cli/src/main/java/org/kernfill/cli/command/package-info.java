/**
 * What every command shares. Parsed options and a shell come in, and a printed report goes out. Start at {@link
 * org.kernfill.cli.command.ReportCommand}, which opens the engine, computes and prints.
 *
 * <p>The commands that fit a formula build on {@code model} and are in {@code curve} and {@code missing}; {@code
 * sweep} runs simulation studies. Each is a thin client of the public API.
 */
@NullMarked
package org.kernfill.cli.command;

import org.jspecify.annotations.NullMarked;
