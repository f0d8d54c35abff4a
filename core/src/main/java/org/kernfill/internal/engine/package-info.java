/**
 * The engine's entry points: pairs and columns go in, and sums or rows of weights come out. Start at SumPlan. Inputs
 * are neither checked nor copied.
 */
@NullMarked
package org.kernfill.internal.engine;

import org.jspecify.annotations.NullMarked;
