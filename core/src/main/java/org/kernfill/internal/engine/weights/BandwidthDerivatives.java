package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.rows.Terms;

/**
 * The derivatives in all bandwidths of one number for each query, such as its fit, which is a function of its moments.
 *
 * <p>A donor's influence on that number is its weight times its features times the number's derivatives in the moments.
 * The derivative in a bandwidth is the sum of the influences, each times the derivative of its log weight. Both steps are
 * matrix products, so the cost hardly grows with the number of bandwidths. For one thread.
 */
public final class BandwidthDerivatives {
    /** The step in log h by which an asymmetric kernel's log weights are differenced. */
    private static final double STEP = 1e-5;

    private final MomentSums sums;
    private final BlockWeights block;
    private final BoundKernels bound;
    private final Loops loops;
    private final int[] continuous;
    private final int[] discrete;

    /** By query: its derivatives in the moments, and a 0 for the product's constant. */
    private final double[][] factors;

    private final double[][] left = new double[Loops.ROWS][];
    private final double[][] influences;
    private final double[] logs;

    /** For each asymmetric term, its weights at a slightly smaller and a slightly larger bandwidth. */
    private final TermWeights[][] neighbours;

    /** A query's slots are one for each packed row, and then one for each asymmetric term. */
    private double[] partials = {};

    private final int[] slots = new int[Loops.ROWS];

    public BandwidthDerivatives(MomentSums sums) {
        this.sums = sums;
        block = sums.block;
        bound = block.bound;
        loops = bound.loops;
        continuous = bound.layout.pairs.continuous;
        discrete = bound.layout.pairs.discrete;
        factors = new double[block.most()][sums.moments.size + 1];
        influences = new double[Loops.ROWS][bound.tile];
        logs = new double[bound.tile];
        neighbours = new TermWeights[bound.asymmetric.length][2];
        for (int a = 0; a < neighbours.length; a++) {
            int term = continuous[bound.asymmetric[a]];
            Arrays.setAll(neighbours[a], side -> bound.termWeights(term));
        }
    }

    /** Shows the r-th query's moments to a visitor, and keeps the derivatives that it gives back. */
    public void visit(int r, double[] moments, Differentiator visitor) {
        Arrays.fill(factors[r], 0);
        visitor.accept(block.get(r).row(), moments, factors[r]);
        sums.toFeatures(r, factors[r]);
    }

    /** Adds the influences of a tile on some queries that have been visited. */
    public void add(int from, int count, int[] chosen, int queries) {
        block.load(from, count);
        sums.packFeatures();
        int rows = block.packForDerivatives();
        int stride = stride();
        if (partials.length < block.size() * stride * Loops.WIDTH) {
            partials = Partials.create(factors.length * stride);
        }
        for (int first = 0; first < queries; first += Loops.ROWS) {
            int members = Math.min(Loops.ROWS, queries - first);
            for (int i = 0; i < left.length; i++) {
                int r = chosen[first + Math.min(i, members - 1)];
                left[i] = factors[r];
                slots[i] = r * stride;
            }
            TileProducts.multiply(
                    loops, block.zeros, influences, block.padded, left, members, sums.features, sums.moments.size);
            block.fillLogs(chosen, first, members);
            for (int i = 0; i < members; i++) {
                loops.exp2(block.weights[i], block.weights[i], block.padded);
                loops.multiply(influences[i], influences[i], block.padded, 0, block.weights[i]);
                addAsymmetric(block.get(chosen[first + i]), influences[i], slots[i] + rows);
            }
            TileProducts.addDots(loops, influences, members, block.padded, 0, block.packed, 0, rows, partials, slots);
        }
    }

    private int stride() {
        return block.onesRow() + 1 + neighbours.length;
    }

    private void addAsymmetric(QueryWeights query, double[] influence, int slot) {
        for (int a = 0; a < neighbours.length; a++) {
            int term = continuous[bound.asymmetric[a]];
            double x = query.terms[bound.asymmetric[a]].x;
            neighbours[a][0].setQuery(x, bound.bandwidths.common(term) * Math.exp(-STEP));
            neighbours[a][1].setQuery(x, larger(term));
            neighbours[a][0].addLogs(loops, block.zeros, logs, block.padded, block.from);
            loops.offsets(logs, block.padded, 0, logs, 0, -1);
            neighbours[a][1].addLogs(loops, logs, logs, block.padded, block.from);
            loops.dot(influence, block.padded, 0, logs, partials, slot + a);
        }
    }

    /** The bandwidth a step up, unless that would give a donor at 0 infinite weight. */
    private double larger(int term) {
        double h = bound.bandwidths.common(term);
        KernelFamily family = Terms.family(bound.kernel(term));
        return family.isUnbounded(h * Math.exp(STEP)) && !family.isUnbounded(h) ? h : h * Math.exp(STEP);
    }

    /** Writes the r-th query's derivatives in each log h and each λ, by term and then by its row. */
    public void take(int r, double[][] derivatives) {
        int row = block.get(r).row();
        double[] totals = new double[stride()];
        for (int slot = 0; slot < totals.length; slot++) {
            totals[slot] = Partials.take(partials, r * totals.length + slot);
        }
        int ones = block.onesRow();
        for (int a = 0; a < neighbours.length; a++) {
            int term = continuous[bound.asymmetric[a]];
            double step = Math.log(larger(term) / bound.bandwidths.common(term)) + STEP;
            derivatives[term][row] = totals[ones + 1 + a] / step / Exp2.PER_NAT;
        }
        for (int g = 0; g < bound.gaussians.length; g++) {
            double q = block.place(r, g);
            double squares = totals[block.squareRow(g)] - q * (2 * totals[g] - q * totals[ones]);
            derivatives[continuous[bound.gaussians[g]]][row] = 2 * squares / Exp2.PER_NAT;
        }
        for (int d = 0; d < discrete.length; d++) {
            double distances = totals[block.levelRow(r, d)];
            DiscreteFamily family = Terms.discreteFamily(bound.kernel(discrete[d]));
            derivatives[discrete[d]][row] =
                    distances == 0 ? 0 : distances * family.logStepSlope(bound.bandwidths.common(discrete[d]));
        }
    }
}
