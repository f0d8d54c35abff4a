/** Tiles of one query's weights, and their moments. Start at QueryWeights. */
@NullMarked
package org.kernfill.internal.sums.weights;

import org.jspecify.annotations.NullMarked;
