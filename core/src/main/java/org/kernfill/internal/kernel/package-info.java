/** The mathematics of each kernel, one value at a time. */
@NullMarked
package org.kernfill.internal.kernel;

import org.jspecify.annotations.NullMarked;
