/** The kernels K((t − x)/h)/h. Start at SymmetricFamily. */
@NullMarked
package org.kernfill.internal.engine.kernel.symmetric;

import org.jspecify.annotations.NullMarked;
