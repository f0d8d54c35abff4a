package org.kernfill.internal.sums;

import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;

/** The matrix product A·Bᵀ of rows that are already in memory. */
public final class Products {
    private Products() {}

    /** Writes out[i][k] = Σ a[i][j]·b[k][j], for j in [from, to). */
    public static void multiply(Job job, double[][] a, double[][] b, int from, int to, double[][] out) {
        Tasks tasks = Tasks.byCost(a.length, 0.1 * a.length * b.length * (to - from));
        job.forEach(b.length == 0 ? 0 : tasks.count(), task -> {
            double[] partials = Partials.create(12);
            double[][] left = new double[4][];
            double[][] right = new double[3][];
            for (int k = 0; k < b.length; k += 3) {
                pick(b, k, b.length, right);
                for (int i = tasks.start(task); i < tasks.end(task); i += 4) {
                    pick(a, i, tasks.end(task), left);
                    block(job.loops(), left, right, from, to, partials);
                    for (int slot = 0; slot < 12; slot++) {
                        double sum = Partials.take(partials, slot);
                        if (i + slot / 3 < tasks.end(task) && k + slot % 3 < b.length) {
                            out[i + slot / 3][k + slot % 3] = sum;
                        }
                    }
                }
            }
        });
    }

    /** Fills a block with rows, repeating the last where they run out. */
    private static void pick(double[][] rows, int first, int end, double[][] block) {
        for (int r = 0; r < block.length; r++) {
            block[r] = rows[Math.min(first + r, end - 1)];
        }
    }

    private static void block(Loops loops, double[][] left, double[][] right, int from, int to, double[] partials) {
        int whole = (to - from) & -Loops.WIDTH;
        loops.products4x3(left, right, whole, from, partials);
        for (int slot = 0; slot < 12; slot++) {
            for (int j = from + whole; j < to; j++) {
                partials[slot * Loops.WIDTH] += left[slot / 3][j] * right[slot % 3][j];
            }
        }
    }
}
