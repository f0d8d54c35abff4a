/** The kernels for data of 0 or more, which are densities in the donor. Start at AsymmetricFamily. */
@NullMarked
package org.kernfill.internal.engine.kernel.asymmetric;

import org.jspecify.annotations.NullMarked;
