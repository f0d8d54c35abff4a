/** The nearest donors of queries, and the bandwidths that follow them. Start at NeighbourSites. */
@NullMarked
package org.kernfill.internal.engine.neighbour;

import org.jspecify.annotations.NullMarked;
