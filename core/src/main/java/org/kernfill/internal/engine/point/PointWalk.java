package org.kernfill.internal.engine.point;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.tree.BoxBounds;
import org.kernfill.internal.engine.tree.TreeWalk;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryBlock;

/**
 * One query's sums through a {@link ProxyTree}, nearest nodes first. It keeps a lower bound on each Σ|W·V| and the error
 * made so far. A node is left out, or replaced by its proxies, only if that spends a small part of the error that is
 * still allowed in every sum. Logs here are to base 2. For one thread.
 */
final class PointWalk extends TreeWalk {
    /** The part of the remaining allowance that one node may spend. */
    private static final double SHARE = 1.0 / 16;

    /** The rest of the tolerance is for the rounding of exact sums. */
    static final double SPENDABLE = 0.9;

    private final ProxyTree tree;
    private final MomentLayout moments;
    private final MovingPoint point;
    private final BoxBounds bounds;
    private final double tolerance;
    private final ProxySums proxies;

    /** By output, all on the query's scale. */
    private final double[] sums;

    private final double[] lowerBounds;
    private final double[] errors;
    private final double[] ofLeaf;
    private final double[] farthest;
    private final double[] reach;

    PointWalk(double tolerance, ProxyTree tree, MovingPoint point, double[] sums) {
        super(Order.BEST_FIRST);
        this.tolerance = SPENDABLE * tolerance;
        this.tree = tree;
        this.point = point;
        this.sums = sums;
        moments = tree.moments;
        bounds = new BoxBounds(
                point.bound.layout.pairs, tree.nodes, point.bound.bandwidths, point.block.lows, point.block.highs);
        proxies = new ProxySums(tree, point);
        lowerBounds = new double[sums.length];
        errors = new double[sums.length];
        ofLeaf = new double[sums.length];
        farthest = new double[moments.continuous.length];
        reach = new double[moments.monomials.count(moments.highestDegree)];
    }

    /** Writes the sums at the point. If they underflow, it puts the query on the scale of its largest weight. */
    void run() {
        bounds.begin(point.bound.bandwidths, 0);
        sum();
        if (point.query.mayHaveUnderflowed(sums[0])) {
            Heaviest heaviest = new Heaviest();
            heaviest.visit(tree.nodes, 0, score(0));
            if (!KernelShape.isNone(heaviest.log)) {
                point.query.rescale(heaviest.log);
                sum();
            }
        }
    }

    private void sum() {
        Arrays.fill(sums, 0);
        Arrays.fill(lowerBounds, 0);
        Arrays.fill(errors, 0);
        visit(tree.nodes, 0, score(0));
    }

    @Override
    protected double score(int node) {
        return bounds.largestLog(node);
    }

    @Override
    protected boolean settle(int node, double top) {
        if (KernelShape.isNone(top) || leaveOut(node, top - point.query.shift())) {
            return true;
        }
        if (tree.nodes.count(node) <= ProxyTree.TILE) {
            addDonors(node);
            return true;
        }
        return tree.hasProxies(node) && proxies.load(node) && addProxies(top - point.query.shift());
    }

    private boolean leaveOut(int node, double top) {
        if (!(top < 0)) {
            return false;
        }
        double weight = Exp2.of(top) * bounds.largestProfile(node);
        for (int c = 0; c < farthest.length; c++) {
            int term = moments.continuous[c];

            farthest[c] = bounds.farthest(node, term) / moments.units[term];
        }
        moments.monomials.evaluate(farthest, reach, reach.length);
        for (int k = 0; k < moments.columns(); k++) {
            double bound = weight * tree.totals[node * moments.columns() + k];
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++) {
                if (!isAllowed(k, m, bound * reach[m], 0)) {
                    return false;
                }
            }
        }
        for (int k = 0; k < moments.columns(); k++) {
            double bound = weight * tree.totals[node * moments.columns() + k];
            for (int m = 0, output = moments.offsets[k]; m < moments.monomials.count(moments.degrees[k]); m++) {
                errors[output + m] += bound * reach[m];
            }
        }
        return true;
    }

    /** Whether a sum can bear an error, once its lower bound has gained {@code weight} times that of the proxies. */
    private boolean isAllowed(int column, int monomial, double error, double weight) {
        int output = moments.offsets[column] + monomial;
        double size = lowerBound(output, weight);
        if (moments.spreads[column] > 0) {
            size = Math.max(size, moments.spreads[column] * lowerBound(monomial, weight));
        }
        return error <= SHARE * (tolerance * size - errors[output]);
    }

    private double lowerBound(int output, double weight) {
        return lowerBounds[output] + (weight == 0 ? 0 : weight * proxies.lowerBounds[output]);
    }

    private boolean addProxies(double top) {
        double weight = ProxySums.exp(top / Exp2.PER_NAT);
        for (int k = 0; k < moments.columns(); k++) {
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++) {
                if (!isAllowed(k, m, weight * proxies.errors[moments.offsets[k] + m], weight)) {
                    return false;
                }
            }
        }
        for (int output = 0; output < sums.length; output++) {
            sums[output] += weight * proxies.sums[output];
            errors[output] += weight * proxies.errors[output];
            lowerBounds[output] += weight * proxies.lowerBounds[output];
        }
        return true;
    }

    private void addDonors(int node) {
        point.sums.clear();
        point.sums.load(tree.nodes.start(node), tree.nodes.count(node));
        point.sums.add(QueryBlock.IN_ORDER, 0, 1);
        point.sums.take(0, ofLeaf);
        for (int output = 0; output < sums.length; output++) {
            sums[output] += ofLeaf[output];
            lowerBounds[output] += Math.abs(ofLeaf[output]);
        }
    }

    /** Finds the largest log of any donor that counts. */
    private final class Heaviest extends TreeWalk {
        double log = KernelShape.NONE;

        Heaviest() {
            super(Order.BEST_FIRST);
        }

        @Override
        protected double score(int node) {
            return bounds.largestLog(node);
        }

        @Override
        protected boolean settle(int node, double top) {
            if (top <= log || KernelShape.isNone(top)) {
                return true;
            }
            boolean isLeaf = tree.nodes.second(node) == 0;
            if (isLeaf) {
                log = Math.max(log, point.block.largestLog(tree.nodes.start(node), tree.nodes.end(node)));
            }
            return isLeaf;
        }
    }
}
