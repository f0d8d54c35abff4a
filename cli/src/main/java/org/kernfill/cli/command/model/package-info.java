/**
 * What the commands that fit a formula share. FILE, FORMULA and the smoothing options come in. An {@code Input} goes
 * out, which configures an estimator, starts its report and gives a figure its covariates. Start at {@link
 * org.kernfill.cli.command.model.ModelCommand}.
 */
@NullMarked
package org.kernfill.cli.command.model;

import org.jspecify.annotations.NullMarked;
