/** The walk through a k-d tree, the bounds on a node's weights, and draws of donors by them. Start at TreeWalk. */
@NullMarked
package org.kernfill.internal.engine.tree;

import org.jspecify.annotations.NullMarked;
