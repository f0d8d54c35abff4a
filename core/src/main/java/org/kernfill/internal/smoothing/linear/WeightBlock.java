package org.kernfill.internal.smoothing.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;

/** The linear weights of a few queries on all donors: a thin slice of a matrix that is never formed. */
public final class WeightBlock {
    /** Weights sum to 1, so one below this cannot reach a result; skipping them keeps Gaussian rows short. */
    private static final double NEGLIGIBLE = 1e-20;

    final double[][] rows;
    final boolean[] known;

    /** All weights are zero outside [from, to). */
    int from;

    int to;

    WeightBlock(int queries, int donors) {
        rows = new double[queries][donors];
        known = new boolean[queries];
        from = donors;
    }

    void set(int query, double[] weights, int start, int end) {
        System.arraycopy(weights, start, rows[query], start, end - start);
        known[query] = true;
        cover(start, end);
    }

    void cover(int start, int end) {
        from = Math.min(from, start);
        to = Math.max(to, end);
    }

    /** The donors on which some query puts weight. */
    int[] support() {
        return IntStream.range(from, to)
                .filter(donor -> Arrays.stream(rows).anyMatch(row -> Math.abs(row[donor]) > NEGLIGIBLE))
                .toArray();
    }

    /** Adds sign·outer·S, over some of the outer block's donors, where S is a smoother at those donors. */
    void addProduct(Job job, double sign, WeightBlock outer, int[] chosen, Rows outerDonors, LocalSmoother smoother) {
        smoother.linearWeights(job.serial(), outerDonors.select(chosen)).forEach(NEGLIGIBLE * NEGLIGIBLE, (row, i) -> {
            double[] weights = row.weights();
            int first = row.from();
            int last = row.to();
            while (first < last && Math.abs(weights[first]) < NEGLIGIBLE) {
                first++;
            }
            while (first < last && Math.abs(weights[last - 1]) < NEGLIGIBLE) {
                last--;
            }
            cover(first, last);
            for (int query = 0; query < rows.length; query++) {
                double factor = sign * outer.rows[query][chosen[i]];
                if (Math.abs(factor) > NEGLIGIBLE) {
                    add(rows[query], factor, weights, first, last);
                }
            }
        });
    }

    static void add(double[] target, double factor, double[] weights, int from, int to) {
        for (int donor = from; donor < to; donor++) {
            target[donor] += factor * weights[donor];
        }
    }
}
