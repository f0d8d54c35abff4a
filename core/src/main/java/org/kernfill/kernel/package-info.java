/** Kernels, and their products over several covariates. */
@NullMarked
package org.kernfill.kernel;

import org.jspecify.annotations.NullMarked;
