/**
 * Sums at one query at a time, from structures that are built once and kept. A plan goes in, and an evaluator for each
 * thread comes out. Start at PointSums: it asks a kept grid or slabs first, and walks a tree for what they cannot
 * vouch for.
 */
@NullMarked
package org.kernfill.internal.engine.point;

import org.jspecify.annotations.NullMarked;
