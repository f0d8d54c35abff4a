package org.kernfill.internal.missing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.WeightRows;
import org.kernfill.kernel.ProductKernel;

/**
 * Multiple imputation by a kernel hot deck. Each copy multiplies the donors' weights by Bayesian-bootstrap factors, then
 * draws a donor for each query in proportion to its weight. A draw depends only on the seed, the copy and the query.
 */
public final class Draws {
    /** Marks a query whose window is empty. */
    static final int NO_DONOR = -1;

    /** The random numbers of one query in one copy of a batch. */
    interface Streams {
        RandomGenerator of(int copy, int query);
    }

    /** Draws a batch of copies: {@code factors} is by copy and donor, and {@code drawn} by copy and query. */
    interface Sampler {
        void draw(Rows queries, double[][] factors, Streams streams, int[][] drawn);
    }

    private final int[][] drawn;
    private final List<String> warnings;

    public Draws(Donors donors, Rows queries, int copies, long seed) {
        ProductKernel kernel = donors.kernel().order2();
        Sampler sampler = EnvelopeSampler.serving(donors.job(), kernel, donors.rows())
                .orElse((rows, factors, streams, out) -> scan(donors, kernel, rows, factors, streams, out));
        drawn = new int[copies][queries.size()];
        int[] empty = {};
        Neighbourhoods fallback = null;
        for (int from = 0; from < copies && queries.size() > 0; from += donors.batchSize()) {
            int first = from;
            int[][] batch = Arrays.copyOfRange(drawn, first, Math.min(copies, first + donors.batchSize()));
            Streams streams = (copy, query) -> stream(seed, first + copy, query);
            double[][] factors = new double[batch.length][];
            donors.job().forEach(batch.length, copy -> {
                factors[copy] =
                        bootstrapFactors(streams.of(copy, -1), donors.rows().size());
                Arrays.fill(batch[copy], NO_DONOR);
            });
            sampler.draw(queries, factors, streams, batch);
            if (first == 0) {
                empty = IntStream.range(0, queries.size())
                        .filter(query -> batch[0][query] == NO_DONOR)
                        .toArray();
                fallback = empty.length == 0 ? null : new Neighbourhoods(donors, queries, empty, false);
            }
            for (int k = 0; fallback != null && k < batch.length; k++) {
                int copy = k;
                fallback.draw(factors[copy], query -> streams.of(copy, query), batch[copy]);
            }
        }
        warnings = empty.length == 0 ? List.of() : List.of(donors.fallbackWarning(empty.length, "empty"));
    }

    /** The donor of each query in one copy. */
    public int[] donors(int copy) {
        return drawn[copy];
    }

    public List<String> warnings() {
        return warnings;
    }

    private static RandomGenerator stream(long seed, int copy, int query) {
        // Each generator only scrambles its seed, so that neighbouring indices give unrelated streams.
        long ofCopy = new SplittableRandom(new SplittableRandom(seed).nextLong() + copy).nextLong();
        return new SplittableRandom(new SplittableRandom(ofCopy + query).nextLong());
    }

    /** Independent unit exponentials, none zero, which are Dirichlet weights up to a common factor. */
    private static double[] bootstrapFactors(RandomGenerator random, int count) {
        double[] factors = new double[count];
        for (int donor = 0; donor < count; donor++) {
            factors[donor] = -StrictMath.log(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
        }
        return factors;
    }

    /** Serves any kernel, by inverting each query's cumulative weights. */
    private static void scan(
            Donors donors, ProductKernel kernel, Rows queries, double[][] factors, Streams streams, int[][] drawn) {
        WeightRows.forEach(donors.job(), kernel, queries, donors.rows(), () -> {
            double[] running = new double[donors.rows().size()];
            return (query, weights, from, to, logScale) -> {
                for (int copy = 0; copy < factors.length; copy++) {
                    double[] factor = factors[copy];
                    double total = 0;
                    for (int donor = from; donor < to; donor++) {
                        total += weights[donor] * factor[donor];
                        running[donor] = total;
                    }
                    if (total > 0) {
                        double target = streams.of(copy, query).nextDouble() * total;
                        drawn[copy][query] = Ascending.firstAbove(running, from, to - 1, target);
                    }
                }
            };
        });
    }
}
