package org.kernfill.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kernfill.internal.sums.Rows;

/** The linear weights of a few queries on all donors: a thin slice of a matrix that is never formed. */
final class WeightBlock {
    /** Weights sum to 1, so one below this cannot reach a result; skipping them keeps Gaussian rows short. */
    private static final double NEGLIGIBLE = 1e-20;

    final Rows points;
    final double[][] rows;
    final boolean[] known;
    /** All weights are zero outside [from, to). */
    int from;

    int to;

    WeightBlock(Rows points, int donors) {
        this.points = points;
        rows = new double[points.size()][donors];
        known = new boolean[points.size()];
        from = donors;
    }

    int size() {
        return rows.length;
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

    /** The queries that have no weights yet. */
    int[] unknown() {
        return IntStream.range(0, size()).filter(query -> !known[query]).toArray();
    }

    /** The donors on which some query puts weight. */
    int[] support() {
        int[] donors = new int[Math.max(0, to - from)];
        int count = 0;
        for (int donor = from; donor < to; donor++) {
            for (double[] row : rows) {
                if (Math.abs(row[donor]) > NEGLIGIBLE) {
                    donors[count++] = donor;
                    break;
                }
            }
        }
        return Arrays.copyOf(donors, count);
    }

    /** Adds to each query's row these weights, times a sign and that query's weight on one donor of another block. */
    void addThrough(WeightBlock outer, int donor, double sign, double[] weights, int start, int end) {
        int first = start;
        int last = end;
        while (first < last && Math.abs(weights[first]) < NEGLIGIBLE) {
            first++;
        }
        while (first < last && Math.abs(weights[last - 1]) < NEGLIGIBLE) {
            last--;
        }
        cover(first, last);
        for (int query = 0; query < rows.length; query++) {
            double factor = sign * outer.rows[query][donor];
            if (Math.abs(factor) > NEGLIGIBLE) {
                add(rows[query], factor, weights, first, last);
            }
        }
    }

    static void add(double[] target, double factor, double[] weights, int from, int to) {
        for (int donor = from; donor < to; donor++) {
            target[donor] += factor * weights[donor];
        }
    }

    /** √(Σ l² s²); a variance that is NaN spoils only the queries that put weight on it. */
    static double standardError(double[] weights, int from, int to, double[] variances) {
        double sum = 0;
        for (int donor = from; donor < to; donor++) {
            sum += weights[donor] == 0 ? 0 : weights[donor] * weights[donor] * variances[donor];
        }
        return Math.sqrt(sum);
    }
}
