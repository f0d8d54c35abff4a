package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.KdTree;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.tree.BoxBounds;
import org.kernfill.internal.engine.tree.TreeWalk;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.ValueColumns;

/** The leaves of the donors' tree that can have weight. The nodes that stay closed bound all that is left out. */
public final class TreeSelection extends DonorSelection {
    /** The bound counts a leaf's donors at the weight of its nearest corner, and there are many such leaves. */
    private static final double MARGIN = 5;

    private final KdTree tree;
    private final double[] totals;
    private final BoxBounds bounds;
    private final double[] scales;
    private final TreeWalk opening = new Opening();

    /** The closed nodes in the donors' order, each with the bound on its log weights. */
    private Frontier closed = new Frontier();

    private Frontier next = new Frontier();
    private double largest;

    /** A block stays within one leaf of the queries' own tree, whose box is small. */
    private int leafEnd;

    public TreeSelection(BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance) {
        super(bound, moments, columns, tolerance, MARGIN);
        tree = layout.donors.tree();
        totals = columns.totals(tree);
        bounds = new BoxBounds(layout.pairs, tree, bound.bandwidths, block.lows, block.highs);
        scales = new double[reach.length];
    }

    @Override
    void reset() {
        bounds.begin(bound.bandwidths, block.get(0).row());
        leafEnd = layout.leafEnd(block.get(0).position());
        closed.size = 0;
    }

    @Override
    boolean admits(QueryWeights query) {
        return query.position() < leafEnd && bounds.widen(bound.bandwidths, query.row());
    }

    @Override
    int taskStart(int position) {
        return position == 0 ? 0 : layout.leafEnd(position - 1);
    }

    @Override
    double openToCutoff(boolean first) {
        if (first) {
            closed.add(0, bounds.largestLog(0));
        }
        next.size = 0;
        largest = KernelShape.NONE;
        for (int i = 0; i < closed.size; i++) {
            opening.visit(tree, closed.nodes[i], closed.logs[i]);
        }
        Frontier old = closed;
        closed = next;
        next = old;
        return largest;
    }

    /** Where a column is zero near a query, only the nodes that hold some of it need opening. */
    private boolean holdsWhatIsWanted(int node) {
        for (int k = 0; k < wanted.length; k++) {
            if (wanted[k] && totals[node * wanted.length + k] > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    boolean boundLeftOut(double largestLog) {
        Arrays.fill(leftOut, 0);
        Arrays.fill(leftOutOfMoments, 0);
        for (int c = 0; c < reach.length && moments.highestDegree > 0; c++) {
            double length = Math.min(bounds.width(moments.continuous[c]), bounds.farthest(0, moments.continuous[c]));
            reach[c] = length / moments.units[moments.continuous[c]];
            scales[c] = length > 0 ? 1 / length : 0;
        }
        double shift = block.get(0).shift();
        double profile = largestProfile();
        for (int i = 0; i < closed.size; i++) {
            int node = closed.nodes[i];
            double weight = profile * Exp2.of(closed.logs[i] < shift ? closed.logs[i] - shift : 0);
            double raised = moments.highestDegree == 0 || weight == 0 ? 0 : weight * largestPower(node);
            for (int k = 0; k < leftOut.length; k++) {
                leftOut[k] += weight * totals[node * leftOut.length + k];
                leftOutOfMoments[k] += raised * totals[node * leftOut.length + k];
            }
        }
        return closed.size > 0;
    }

    /** A bound on every monomial over a node, with each term in units of its reach. */
    private double largestPower(int node) {
        double farthest = 1;
        for (int c = 0; c < scales.length; c++) {
            farthest = Math.max(farthest, bounds.farthest(node, moments.continuous[c]) * scales[c]);
        }
        double power = 1;
        for (int degree = 0; degree < moments.highestDegree; degree++) {
            power *= farthest;
        }
        return power;
    }

    /** Opens the nodes that reach the cutoff, and keeps the others closed. */
    private final class Opening extends TreeWalk {
        Opening() {
            super(Order.AS_STORED);
        }

        @Override
        protected double score(int node) {
            return bounds.largestLog(node);
        }

        @Override
        protected boolean settle(int node, double log) {
            if (KernelShape.isNone(log)) {
                return true;
            }
            // A large node is divided sooner, since its one bound would count all its donors at the nearest one's
            // weight.
            int bonus = Integer.SIZE - Integer.numberOfLeadingZeros((tree.count(node) - 1) / TreeOrder.LEAF);
            if (!holdsWhatIsWanted(node)) {
                next.add(node, log);
            } else if (log + bonus < cutoff) {
                next.add(node, log);
                largest = log > largest ? log : largest;
            } else if (tree.second(node) == 0 || (bonus > 1 && bounds.smallestLog(node) >= cutoff)) {
                addRange(tree.start(node), tree.end(node));
            } else {
                return false;
            }
            return true;
        }
    }

    private static final class Frontier {
        int[] nodes = new int[64];
        double[] logs = new double[64];
        int size;

        void add(int node, double log) {
            if (size == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * size);
                logs = Arrays.copyOf(logs, 2 * size);
            }
            nodes[size] = node;
            logs[size++] = log;
        }
    }
}
