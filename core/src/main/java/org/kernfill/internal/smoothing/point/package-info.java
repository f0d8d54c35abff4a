/** Estimates at one point after another, and what a caller is warned of there. Start at PointFunction. */
@NullMarked
package org.kernfill.internal.smoothing.point;

import org.jspecify.annotations.NullMarked;
