package org.kernfill.internal.sums.path;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.kernfill.internal.kernel.DiscreteFamily;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.space.Pairs;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.Kernel;

/** Estimates from a fixed sample of pairs how many donors have weight enough to count for a query. */
final class Neighbours {
    private static final int QUERIES = 16;
    private static final int FEWEST_DONORS = 24;
    private static final int MOST_DONORS = 2048;

    /** Sampling may cost one part in this many of the dense path. */
    private static final double THRIFT = 2000;

    private Neighbours() {}

    /**
     * The share of all pairs that count.
     *
     * @param queries gives the row of each of {@code count} queries
     * @param terms those whose weights are looked at
     */
    static double share(Request request, int count, IntUnaryOperator queries, int[] terms) {
        Pairs pairs = request.pairs();
        int size = (int) Math.max(FEWEST_DONORS, Math.min(MOST_DONORS, count * request.donors() / THRIFT / QUERIES));
        double cutoff = 3 - Math.log(Math.max(1e-40, request.tolerance()));
        RandomStream random = new RandomStream(0);
        int[] donors = new int[size];
        double[] losses = new double[size];
        int inside = 0;
        for (int q = 0; q < QUERIES; q++) {
            int query = queries.applyAsInt(random.nextInt(count));
            Arrays.setAll(donors, j -> pairs.prepared.positive()[random.nextInt(pairs.prepared.size())]);
            Arrays.fill(losses, 0);
            for (int term : terms) {
                addLosses(request, term, query, donors, losses);
            }
            for (double loss : losses) {
                inside += pairs.form.power() * loss <= cutoff ? 1 : 0;
            }
        }
        return (inside + 0.1) / (QUERIES * size);
    }

    /** Adds the log weight that each donor loses in one term, taking an asymmetric kernel for a Gaussian one. */
    private static void addLosses(Request request, int term, int query, int[] donors, double[] losses) {
        Kernel kernel = request.pairs().kernels().get(term);
        double[] column = request.pairs().donors().column(term);
        double x = request.pairs().queries().column(term)[query];
        double h = request.bandwidths().at(term, query);
        if (kernel.isDiscrete()) {
            DiscreteFamily family = Terms.discreteFamily(kernel);
            double step = Math.min(1e100, -Math.log(family.step(h)));
            Arrays.setAll(losses, j -> losses[j] + step * family.distance(x, column[donors[j]]));
        } else if (kernel.isCompact()) {
            Arrays.setAll(losses, j -> Math.abs(column[donors[j]] - x) <= h ? losses[j] : Double.POSITIVE_INFINITY);
        } else {
            double perWidth = 1 / Terms.continuousFamily(kernel).standardDeviation(h, x);
            for (int j = 0; j < donors.length; j++) {
                double u = (column[donors[j]] - x) * perWidth;
                losses[j] += 0.5 * u * u;
            }
        }
    }
}
