/**
 * Simulation sweeps: scenarios times replications, summarised with Monte Carlo standard errors.
 *
 * <p>A {@link org.kernfill.sweep.Study} lists {@link org.kernfill.sweep.Scenario}s, and a {@link
 * org.kernfill.sweep.Sweep} runs it.
 */
@NullMarked
package org.kernfill.sweep;

import org.jspecify.annotations.NullMarked;
