/** Sums, gradients and weight rows, pair by pair over chosen donors. Start at BlockPass. */
@NullMarked
package org.kernfill.internal.engine.direct;

import org.jspecify.annotations.NullMarked;
