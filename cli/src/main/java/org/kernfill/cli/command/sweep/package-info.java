/**
 * The {@code sweep} command. A study's name or source file comes in. A report of its metrics goes out, with a figure
 * and a file of every replication if they are asked for. Start at {@link org.kernfill.cli.command.sweep.SweepCommand}.
 */
@NullMarked
package org.kernfill.cli.command.sweep;

import org.jspecify.annotations.NullMarked;
