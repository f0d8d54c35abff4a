/** The inner loops on the Vector API. */
@NullMarked
package org.kernfill.simd;

import org.jspecify.annotations.NullMarked;
