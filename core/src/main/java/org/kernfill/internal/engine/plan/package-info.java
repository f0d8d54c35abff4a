/** The ways to take a sum, with their costs. A Request goes in, and Planner picks the cheapest Path. */
@NullMarked
package org.kernfill.internal.engine.plan;

import org.jspecify.annotations.NullMarked;
