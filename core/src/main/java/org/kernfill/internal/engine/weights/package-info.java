/** The weights between a block of queries and a tile of donors, with their moments and derivatives. Start at BlockWeights. */
@NullMarked
package org.kernfill.internal.engine.weights;

import org.jspecify.annotations.NullMarked;
