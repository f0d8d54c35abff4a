/** Plain numerics on arrays, each routine once. Nothing here knows of kernels or threads. */
@NullMarked
package org.kernfill.internal.numeric;

import org.jspecify.annotations.NullMarked;
