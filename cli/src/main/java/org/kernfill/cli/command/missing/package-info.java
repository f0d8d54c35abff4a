/**
 * The commands that fill in missing values or average over them: {@code impute}, {@code mean} and {@code
 * distribution}. An {@code Input} comes in, and a report with the filled table or the estimates goes out. Start at
 * {@link org.kernfill.cli.command.missing.MeanCommand}.
 */
@NullMarked
package org.kernfill.cli.command.missing;

import org.jspecify.annotations.NullMarked;
