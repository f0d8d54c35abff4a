package org.kernfill.internal.smoothing.average;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.engine.tree.TreeSampler;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;

/**
 * Multiple imputation by a kernel hot deck. Each copy multiplies the donors' weights by Bayesian-bootstrap factors, then
 * draws a donor for each query in proportion to its weight. A draw depends only on the seed, the copy and the query.
 */
public final class DonorDraws {
    /** With fewer donors than this, a scan of them all is quicker than the tree. */
    private static final int FEWEST_FOR_TREE = 1000;

    private static final int MEASURED_WINDOWS = 100;
    private static final double LEAST_CONCENTRATION = 0.4;

    private final int[][] drawn;
    private final ObservedDonors donors;

    /** The queries whose window is empty, and their nearest donors; both are known after the first batch. */
    private int[] empty = {};

    private @Nullable Neighbourhoods fallback;

    /**
     * Makes the draws.
     *
     * @param concentration that of the bootstrap's Dirichlet factors; 1 is the Bayesian bootstrap
     * @param lastStep is shown each copy's factors and its donors, which it may change
     */
    public DonorDraws(
            ObservedDonors donors,
            Rows queries,
            int copies,
            long seed,
            double concentration,
            BiConsumer<double[], int[]> lastStep) {
        Donors positive = new Donors(donors.rule().order2().kernels(), donors.rows());
        Pairs pairs = Pairs.between(queries, positive);
        Bandwidths bandwidths = donors.rule().at(donors.job(), queries, false);
        this.donors = donors;
        drawn = new int[copies][queries.size()];
        int rows = donors.rows().size();
        // Gamma draws are Dirichlet weights up to a common factor.
        new Resamples(queries.size() == 0 ? 0 : copies, seed)
                .inBatches(donors.job(), rows, 32, random -> random.gammas(rows, concentration), (first, factors) -> {
                    int[][] batch = Arrays.copyOfRange(drawn, first, first + factors.length);
                    Arrays.stream(batch).forEach(copy -> Arrays.fill(copy, TreeSampler.NO_DONOR));
                    TreeSampler.Streams streams = (copy, query) -> new RandomStream(seed, first + copy, query);
                    int[] left = rows < FEWEST_FOR_TREE
                            ? Sorting.identity(queries.size())
                            : new TreeSampler(donors.job(), pairs, bandwidths, factors).draw(streams, batch);
                    scan(pairs, bandwidths, left, factors, streams, batch);
                    if (first == 0) {
                        empty = Columns.where(queries.size(), query -> batch[0][query] == TreeSampler.NO_DONOR);
                        fallback = empty.length == 0 ? null : new Neighbourhoods(donors, queries, empty, false);
                    }
                    for (int k = 0; fallback != null && k < batch.length; k++) {
                        int copy = k;
                        fallback.draw(factors[copy], query -> streams.of(copy, query), batch[copy]);
                    }
                    for (int k = 0; k < batch.length; k++) {
                        lastStep.accept(factors[k], batch[k]);
                    }
                });
    }

    /**
     * The concentration at which the copies vary as much as the donors' mean does. In a window of k donors the Bayesian
     * bootstrap gives only (k − 1)/(k + 1) of that variance, and 1 − 2/k makes up for it.
     */
    public static double concentrationFor(ObservedDonors donors, Rows queries) {
        Rows some = queries.select(Columns.gather(
                queries.groups().members(),
                Sorting.evenlySpaced(queries.size(), Math.min(queries.size(), MEASURED_WINDOWS))));
        Pairs pairs = Pairs.between(donors.rule().order2().kernels(), some, donors.rows());
        double[] inverseSizes = Columns.filled(some.size(), Double.NaN);
        new WeightRows(donors.job(), pairs, donors.rule().at(donors.job(), some, false), 1e-6).forEach(() -> row -> {
            double[] weights = IntStream.range(0, row.size())
                    .mapToDouble(i -> row.weights()[row.donor(i)])
                    .toArray();
            inverseSizes[row.query()] = weights.length == 0 ? 1 : 1 / Weighted.effectiveSize(weights);
        });
        double concentration = 1 - 2 * Weighted.meanOfKnown(inverseSizes, some.weights());
        return Double.isNaN(concentration) ? 1 : Math.max(LEAST_CONCENTRATION, concentration);
    }

    /** The donor of each query in one copy. */
    public int[] donors(int copy) {
        return drawn[copy];
    }

    public List<Warning> warnings() {
        return empty.length == 0 ? List.of() : List.of(donors.fallbackWarning(empty.length, "empty"));
    }

    /** Fills in the draws that some queries still lack, by inverting their cumulative weights. */
    private void scan(
            Pairs pairs,
            Bandwidths bandwidths,
            int[] chosen,
            double[][] factors,
            TreeSampler.Streams streams,
            int[][] batch) {
        // No uniform draw can tell a smaller share of the weight from none.
        new WeightRows(donors.job(), pairs.select(chosen), bandwidths.select(chosen), 1e-17).forEach(() -> {
            double[] running = new double[donors.rows().size()];
            return row -> {
                int query = chosen[row.query()];
                double[] weights = row.weights();
                for (int copy = 0; copy < factors.length; copy++) {
                    double total = 0;
                    for (int i = 0; i < row.size() && batch[copy][query] == TreeSampler.NO_DONOR; i++) {
                        total += weights[row.donor(i)] * factors[copy][row.donor(i)];
                        running[i] = total;
                    }
                    if (total > 0) {
                        // A fresh stream: the tree gave up on this query's own, so its numbers are no longer random.
                        batch[copy][query] = row.donor(streams.of(copy, ~query).pick(running, 0, row.size()));
                    }
                }
            };
        });
    }
}
