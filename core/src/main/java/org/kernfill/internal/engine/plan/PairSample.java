package org.kernfill.internal.engine.plan;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.kernel.Kernel;

/** Estimates from a fixed sample of pairs how many donors a query meets. */
final class PairSample {
    private static final int QUERIES = 16;
    private static final int FEWEST_DONORS = 24;
    private static final int MOST_DONORS = 1024;

    /** The sample is this many times smaller than the dense path. */
    private static final double PAIRS_PER_SAMPLED_PAIR = 4000;

    private final Request request;
    private final Pairs pairs;
    private final int[] queries = new int[QUERIES];
    private final int[] donors;

    /** {@code rows} gives the row of each of {@code count} queries. */
    PairSample(Request request, int count, IntUnaryOperator rows) {
        this.request = request;
        pairs = request.pairs();
        RandomStream random = new RandomStream(0);
        Arrays.setAll(queries, q -> rows.applyAsInt(random.nextInt(count)));
        donors = new int
                [(int) Math.max(
                        FEWEST_DONORS,
                        Math.min(MOST_DONORS, count * request.donors() / PAIRS_PER_SAMPLED_PAIR / QUERIES))];
        Arrays.setAll(donors, j -> pairs.prepared.positive()[random.nextInt(pairs.prepared.size())]);
    }

    /** The share of the donors that have weight enough in some terms, if each may come {@code slack} kernel widths nearer. */
    double share(int[] terms, double slack) {
        double cutoff = (6 - Math.log(Math.max(1e-40, request.tolerance()))) / pairs.form.power();
        double[][] losses = new double[QUERIES][donors.length];
        for (int term : terms) {
            double[] values = Columns.gather(pairs.donors().column(term), donors);
            for (int q = 0; q < QUERIES; q++) {
                addLosses(term, queries[q], values, slack, losses[q]);
            }
        }
        int inside = 0;
        for (double[] ofQuery : losses) {
            for (double loss : ofQuery) {
                inside += loss <= cutoff ? 1 : 0;
            }
        }
        return (inside + 0.1) / (QUERIES * donors.length);
    }

    /** Adds the log weight that each donor loses in one term, taking an asymmetric kernel for a Gaussian one. */
    private void addLosses(int term, int query, double[] values, double slack, double[] losses) {
        Kernel kernel = pairs.kernels().get(term);
        double x = pairs.queries().column(term)[query];
        double h = request.bandwidths().at(term, query);
        if (kernel.isDiscrete()) {
            DiscreteFamily family = Terms.discreteFamily(kernel);
            double step = Math.min(1e100, -Math.log(family.step(h)));
            for (int j = 0; j < values.length; j++) {
                losses[j] += step * family.distance(x, values[j]);
            }
            return;
        }
        double perWidth = 1 / Terms.continuousFamily(kernel).standardDeviation(h, x);
        double edge = kernel.isCompact() ? h * perWidth : 0;
        for (int j = 0; j < values.length; j++) {
            double beyond = Math.abs(values[j] - x) * perWidth - slack - edge;
            losses[j] += beyond > 0 ? (edge > 0 ? Double.POSITIVE_INFINITY : 0.5 * beyond * beyond) : 0;
        }
    }

    /** The side, in kernel widths, of a tree's box that holds this share of the rows. A tree keeps its boxes about square. */
    double side(double share) {
        double volume = share;
        for (int term : pairs.discrete) {
            DiscreteFamily family = Terms.discreteFamily(pairs.kernels().get(term));
            double[] column = pairs.donors().column(term);
            int matches = 1;
            for (int j = 1; j < donors.length; j++) {
                matches += column[donors[j]] == column[donors[j - 1]] ? 1 : 0;
            }
            // The levels are parted first, if their weights differ much.
            volume *= family.step(request.bandwidths().common(term)) < 0.3 ? (double) donors.length / matches : 1;
        }
        double[] extents = Arrays.stream(pairs.continuous)
                .mapToDouble(this::extent)
                .sorted()
                .toArray();
        double side = Double.POSITIVE_INFINITY;
        for (int cut = 1; cut <= extents.length && extents[extents.length - cut] > (cut == 1 ? 0 : side); cut++) {
            volume *= extents[extents.length - cut];
            side = Math.pow(volume, 1.0 / cut);
        }
        return Double.isFinite(side) ? side : 0;
    }

    /** The length of a term in kernel widths: twice its quartiles' distance, as for evenly spread values. */
    private double extent(int term) {
        double[] values = Columns.gather(pairs.donors().column(term), Arrays.copyOf(donors, FEWEST_DONORS));
        Arrays.sort(values);
        double h = request.bandwidths().at(term, queries[0]);
        double width =
                Terms.continuousFamily(pairs.kernels().get(term)).standardDeviation(h, values[values.length / 2]);
        return width > 0 ? 2 * (values[3 * values.length / 4] - values[values.length / 4]) / width : 0;
    }
}
