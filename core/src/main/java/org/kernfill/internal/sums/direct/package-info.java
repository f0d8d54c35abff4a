/** Sums, gradients and weight rows, pair by pair over chosen donors. Start at BlockPass. */
@NullMarked
package org.kernfill.internal.sums.direct;

import org.jspecify.annotations.NullMarked;
