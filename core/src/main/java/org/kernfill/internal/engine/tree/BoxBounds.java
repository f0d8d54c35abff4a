package org.kernfill.internal.engine.tree;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.KdTree;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.weights.TermWeights;

/**
 * Bounds the weights between a box of queries, which may be one point, and the nodes of the donors' tree. Every kernel
 * falls away from its peak, so each term's bound is its weight across the gap between the two boxes. Logs are to base
 * 2. For one thread.
 */
public final class BoxBounds {
    private final KdTree tree;
    private final WeightForm form;
    private final int[] continuous;
    private final int[] discrete;

    /** By term: the queries' lowest and highest value. The caller moves them. */
    private final double[] lows;

    private final double[] highs;

    /** By term, at the queries' largest bandwidth. */
    private final double[] bandwidths;

    private final KernelFamily[] families;

    /** By term: the log weight of a unit of distance, squared under a Gaussian kernel, and the distance that is enough. */
    private final double[] slopes;

    private final double[] reaches;

    /** By term; null unless it is asymmetric. The other bounds are written out, since they are taken at every node. */
    private final @Nullable TermWeights[] asymmetric;

    /** By term; null unless it is symmetric and has a polynomial part. */
    private final @Nullable SymmetricFamily[] polynomials;

    public BoxBounds(Pairs pairs, KdTree tree, Bandwidths common, double[] lows, double[] highs) {
        this.tree = tree;
        this.lows = lows;
        this.highs = highs;
        form = pairs.form;
        continuous = pairs.continuous;
        discrete = pairs.discrete;
        families = pairs.kernels().stream().map(Terms::family).toArray(KernelFamily[]::new);
        bandwidths = new double[families.length];
        slopes = new double[families.length];
        reaches = new double[families.length];
        asymmetric = new TermWeights[families.length];
        polynomials = new SymmetricFamily[families.length];
        for (int term : discrete) {
            DiscreteFamily family = (DiscreteFamily) families[term];
            slopes[term] = form.power() * Exp2.PER_NAT * family.logStep(common.common(term));
            reaches[term] = family.largestDistance();
        }
        for (int term : continuous) {
            if (families[term] instanceof SymmetricFamily family) {
                polynomials[term] = family.profile().isPlainGaussian() ? null : family;
            } else {
                asymmetric[term] = TermWeights.of(pairs.kernels().get(term), form, common.common(term));
            }
        }
    }

    /** Takes the bandwidths of one query. */
    public void begin(Bandwidths all, int query) {
        for (int term : continuous) {
            if (all.at(term, query) != bandwidths[term]) {
                setBandwidth(term, all.at(term, query));
            }
        }
    }

    /** Widens the bandwidths to cover one more query; false if that cannot be done. */
    public boolean widen(Bandwidths all, int query) {
        for (int term : continuous) {
            // An asymmetric kernel's mode moves with its bandwidth, so the wider does not bound the narrower.
            if (asymmetric[term] != null && all.at(term, query) != bandwidths[term]) {
                return false;
            }
        }
        for (int term : continuous) {
            if (all.at(term, query) > bandwidths[term]) {
                setBandwidth(term, all.at(term, query));
            }
        }
        return true;
    }

    private void setBandwidth(int term, double h) {
        SymmetricFamily polynomial = polynomials[term];
        boolean compact = polynomial != null && polynomial.profile().isCompact();
        bandwidths[term] = h;
        slopes[term] = compact ? 0 : -0.5 * form.power() * Exp2.PER_NAT / (h * h);
        reaches[term] = compact ? h : Double.POSITIVE_INFINITY;
        TermWeights weights = asymmetric[term];
        if (weights != null) {
            weights.setQuery(lows[term], h);
        }
    }

    /** A bound on the log weight of every donor in a node, leaving polynomial parts aside. */
    public double largestLog(int node) {
        return log(tree.at(node), 0);
    }

    /** About the log weight of the node's donor that is farthest from the queries. */
    public double smallestLog(int node) {
        return log(tree.at(node), 1);
    }

    /** With {@code swap} = 1 each range is read from its far end. */
    private double log(int at, int swap) {
        double[] ranges = tree.ranges;
        double log = 0;
        for (int term : discrete) {
            double distance = gap(term, ranges[at + 2 * term + swap], ranges[at + 2 * term + 1 - swap]);
            log += slopes[term] * Math.min(distance, reaches[term]);
        }
        for (int term : continuous) {
            double low = ranges[at + 2 * term + swap];
            double high = ranges[at + 2 * term + 1 - swap];
            TermWeights weights = asymmetric[term];
            if (weights != null) {
                log += Exp2.PER_NAT * weights.largestLog(lows[term], highs[term], low, high);
            } else {
                double distance = gap(term, low, high);
                log += distance > reaches[term] ? KernelShape.NONE : slopes[term] * distance * distance;
            }
        }
        return log;
    }

    /** Half of a number plus its absolute value is its positive part, without a branch that could be mispredicted. */
    private double gap(int term, double low, double high) {
        double above = low - highs[term];
        double below = lows[term] - high;
        return 0.5 * (above + Math.abs(above) + (below + Math.abs(below)));
    }

    /** For one query and plain weights: a bound on the absolute product of the polynomial parts in a node. */
    public double largestProfile(int node) {
        double product = 1;
        for (int term : continuous) {
            SymmetricFamily family = polynomials[term];
            if (family != null && !family.profile().isCompact()) {
                product *= family.profile().growth(farthest(node, term) / bandwidths[term]);
            } else if (family != null && family.order2().equals(family)) {
                product *=
                        family.profile().at(gap(term, tree.low(node, term), tree.high(node, term)), bandwidths[term]);
            }
        }
        return product;
    }

    /** The distance from the queries to the farthest donor of a node, in one continuous term. */
    public double farthest(int node, int term) {
        return Math.max(tree.high(node, term) - lows[term], highs[term] - tree.low(node, term));
    }

    /** About the width of the kernel in one continuous term. */
    public double width(int term) {
        TermWeights weights = asymmetric[term];
        return weights == null ? bandwidths[term] : weights.width(lows[term]);
    }
}
