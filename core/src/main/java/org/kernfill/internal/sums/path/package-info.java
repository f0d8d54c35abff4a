/** The ways to take a sum, with their costs. A Request goes in, and Planner picks the cheapest Path. */
@NullMarked
package org.kernfill.internal.sums.path;

import org.jspecify.annotations.NullMarked;
