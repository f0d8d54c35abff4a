/** Kernel densities and their leave-one-out likelihood. */
@NullMarked
package org.kernfill.internal.estimators.density;

import org.jspecify.annotations.NullMarked;
