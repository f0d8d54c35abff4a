/** Kernel densities and their leave-one-out likelihood. */
@NullMarked
package org.kernfill.internal.density;

import org.jspecify.annotations.NullMarked;
