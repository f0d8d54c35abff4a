/**
 * Sums in up to three smooth terms in linear time. A GridProblem goes in; out come the sums that a grid can vouch for,
 * and a list of the other queries. Start at GridSums, and then read GridRun.
 */
@NullMarked
package org.kernfill.internal.engine.grid;

import org.jspecify.annotations.NullMarked;
