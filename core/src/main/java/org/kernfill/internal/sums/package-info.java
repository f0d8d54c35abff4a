/** Kernel sums: the planner, its paths, and the threads that run them. Inputs are neither checked nor copied. */
@NullMarked
package org.kernfill.internal.sums;

import org.jspecify.annotations.NullMarked;
