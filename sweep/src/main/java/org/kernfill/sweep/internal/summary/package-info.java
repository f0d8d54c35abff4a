/**
 * The metrics, summed without rounding. What replications recorded comes in, and values with Monte Carlo standard
 * errors go out. Start at {@link org.kernfill.sweep.internal.summary.Tally}.
 */
@NullMarked
package org.kernfill.sweep.internal.summary;

import org.jspecify.annotations.NullMarked;
