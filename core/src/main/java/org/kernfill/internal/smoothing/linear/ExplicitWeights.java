package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import org.kernfill.internal.engine.Products;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.local.LinearWeights;

/** What needs a smoother's weights l themselves. It takes a pass over the pairs for each block of nearby queries. */
public final class ExplicitWeights {
    private static final int MOST_QUERIES = 64;
    private static final int MOST_WEIGHTS = 1 << 21;

    private ExplicitWeights() {}

    /** Σ l²·variance at each query; NaN where there are no weights, or where they meet a NaN. */
    public static double[] sumsOfSquares(Job job, LinearSmoother smoother, Rows queries, double[] variances) {
        return products(job, smoother, queries, new double[0][], new double[][] {variances})[0];
    }

    /**
     * By column and query: Σ l·column for the plain columns, and after those Σ l²·column for the squared ones. Of all
     * these, only the first squared column may hold NaN.
     */
    public static double[][] products(
            Job job, LinearSmoother smoother, Rows queries, double[][] plain, double[][] squared) {
        double[][] results = new double[plain.length + squared.length][];
        Arrays.setAll(results, k -> Columns.filled(queries.size(), Double.NaN));
        Products ofPlain = new Products(job, plain);
        Products ofSquared =
                new Products(job, Arrays.copyOfRange(squared, Math.min(1, squared.length), squared.length));
        forEachBlock(job, smoother, queries, results.length, (inner, block, members) -> {
            store(ofPlain.of(inner, block.rows, block.from, block.to), block, members, results, 0, plain.length);
            for (int i = 0; i < members.length && squared.length > 0; i++) {
                double[] row = block.rows[i];
                if (block.known[i]) {
                    results[plain.length][members[i]] =
                            LinearWeights.sumOfSquares(row, block.to - block.from, j -> block.from + j, squared[0]);
                }
                for (int donor = block.from; donor < block.to; donor++) {
                    row[donor] *= row[donor];
                }
            }
            store(
                    ofSquared.of(inner, block.rows, block.from, block.to),
                    block,
                    members,
                    results,
                    plain.length + 1,
                    results.length);
        });
        return results;
    }

    /** The weights of a few queries on all donors, by query; a query that has none gets NaN throughout. */
    static double[][] rows(Job job, LinearSmoother smoother, Rows queries) {
        double[][] rows = new double[queries.size()][];
        forEachBlock(job, smoother, queries, 1, (inner, block, members) -> {
            for (int i = 0; i < members.length; i++) {
                rows[members[i]] = block.known[i] ? block.rows[i] : Columns.filled(block.rows[i].length, Double.NaN);
            }
        });
        return rows;
    }

    private interface BlockVisitor {
        void visit(Job inner, WeightBlock block, int[] members);
    }

    private static void forEachBlock(
            Job job, LinearSmoother smoother, Rows queries, int columns, BlockVisitor visitor) {
        int donors = smoother.donors().rows().size();
        int[] order = queries.order(smoother.donors().kernels());
        Tasks tasks = new Tasks(order.length, Math.max(1, Math.min(MOST_QUERIES, MOST_WEIGHTS / donors)));
        // Each column of a matrix product costs about a twentieth of a weight. A fit of fits needs the weights of
        // many donors too, however few the queries.
        Job inner = job.forCost(donors * (order.length * (1 + columns / 20.0) + donors / 10.0))
                .serial()
                .quiet();
        job.forEachWith("weights", tasks.count(), () -> task -> {
            int[] members = Arrays.copyOfRange(order, tasks.start(task), tasks.end(task));
            visitor.visit(inner, smoother.weights(inner, queries.select(members)), members);
        });
    }

    private static void store(
            double[][] byQuery, WeightBlock block, int[] members, double[][] results, int first, int end) {
        for (int k = first; k < end; k++) {
            for (int i = 0; i < members.length; i++) {
                results[k][members[i]] = block.known[i] ? byQuery[i][k - first] : Double.NaN;
            }
        }
    }
}
