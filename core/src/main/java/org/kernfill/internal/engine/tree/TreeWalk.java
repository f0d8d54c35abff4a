package org.kernfill.internal.engine.tree;

import org.kernfill.internal.engine.rows.KdTree;

/**
 * The one way through a {@link KdTree}. It knows nothing of the problem: sums, nearest neighbours and draws each say how
 * much a node promises, and what to do with it. For one thread.
 */
public abstract class TreeWalk {
    /** The order in which a node's children are visited. */
    protected enum Order {
        /** The higher score first, since what it holds may rule out the other. */
        BEST_FIRST,
        AS_STORED
    }

    private final Order order;

    protected TreeWalk(Order order) {
        this.order = order;
    }

    /** A bound on what any donor of a node can give; higher is better. */
    protected abstract double score(int node);

    /** Deals with a whole node, by taking it or leaving it out; false to visit its children instead. A leaf has none. */
    protected abstract boolean settle(int node, double score);

    public final void visit(KdTree tree, int node, double score) {
        if (!settle(node, score)) {
            visitChildren(tree, node);
        }
    }

    protected final void visitChildren(KdTree tree, int node) {
        int second = tree.second(node);
        double ofFirst = score(node + 1);
        double ofSecond = score(second);
        boolean swaps = order == Order.BEST_FIRST && ofSecond > ofFirst;
        visit(tree, swaps ? second : node + 1, swaps ? ofSecond : ofFirst);
        visit(tree, swaps ? node + 1 : second, swaps ? ofFirst : ofSecond);
    }
}
