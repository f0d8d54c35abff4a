/**
 * The weights of observed rows for any query, with the nearest rows where its window is empty, and draws from them.
 * Start at NormalisedWeights.
 */
@NullMarked
package org.kernfill.internal.smoothing.average;

import org.jspecify.annotations.NullMarked;
