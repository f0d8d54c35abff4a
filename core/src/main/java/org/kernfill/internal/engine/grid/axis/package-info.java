/**
 * One term of a grid: its nodes, the stencils and matrices that carry a field along it, and the bounds on their error.
 * Start at GridAxis.
 */
@NullMarked
package org.kernfill.internal.engine.grid.axis;

import org.jspecify.annotations.NullMarked;
