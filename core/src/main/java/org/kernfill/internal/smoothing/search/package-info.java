/** Choosing bandwidths: the rule, and the search for the lowest score. Start at StagedSearch. */
@NullMarked
package org.kernfill.internal.smoothing.search;

import org.jspecify.annotations.NullMarked;
