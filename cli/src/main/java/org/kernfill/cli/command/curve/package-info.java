/**
 * The commands that estimate a function of the covariates: {@code regress}, {@code density}, {@code varying} and
 * {@code additive}. An {@code Input} comes in, and a report with values by row and a figure goes out. Start at {@link
 * org.kernfill.cli.command.curve.DensityCommand}, the shortest.
 */
@NullMarked
package org.kernfill.cli.command.curve;

import org.jspecify.annotations.NullMarked;
