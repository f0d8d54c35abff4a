package org.kernfill.internal.engine;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** The weighted sums of products of columns, X′WX. */
public final class CrossProducts {
    /** Rows that are taken at once, so that all columns' parts stay in the cache. */
    private static final int TILE = 256;

    private CrossProducts() {}

    /** The symmetric matrix, by rows. Weights may be negative, and a row of weight zero is never read. */
    public static double[] of(Job job, double[][] columns, double[] weights) {
        int size = columns.length;
        int[] rows = Columns.where(weights.length, row -> weights[row] != 0);
        Loops loops =
                job.forCost((double) rows.length * size * (0.5 + 0.05 * size)).loops();
        // The loop takes four columns at a time, so it may read three past the last.
        double[][] tile = new double[size + 3][TILE];
        double[] tileWeights = new double[TILE];
        double[] weighted = new double[TILE];
        double[] partials = Partials.create(size + 3);
        double[] sums = new double[size * size];
        for (int first = 0; first < rows.length; first += TILE) {
            Job.checkInterrupt();
            int count = Math.min(TILE, rows.length - first);
            int padded = Loops.padded(count);
            gather(weights, rows, first, count, tileWeights);
            Arrays.fill(tileWeights, count, padded, 0);
            for (int a = 0; a < size; a++) {
                gather(columns[a], rows, first, count, tile[a]);
            }
            for (int a = 0; a < size; a++) {
                loops.multiply(tileWeights, weighted, padded, 0, tile[a]);
                for (int b = a; b < size; b += 4) {
                    loops.dot4(weighted, padded, 0, tile, b, partials, b);
                }
                for (int b = a; b < size; b++) {
                    sums[a * size + b] += Partials.take(partials, b);
                    sums[b * size + a] = sums[a * size + b];
                }
            }
        }
        return sums;
    }

    private static void gather(double[] values, int[] rows, int first, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = values[rows[first + i]];
        }
    }
}
