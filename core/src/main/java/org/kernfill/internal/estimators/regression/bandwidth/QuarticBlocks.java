package org.kernfill.internal.estimators.regression.bandwidth;

import java.util.Arrays;
import org.kernfill.internal.engine.Projection;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** Least-squares quartics on blocks of equal count, the rough first stage of the plug-in bandwidth. */
final class QuarticBlocks {
    private static final int TERMS = 5;
    private static final int MOST_BLOCKS = 5;
    private static final int ROWS_PER_BLOCK = 20;

    private final int blocks;
    private final int rows;
    private double residualSquares;
    private double derivativeProducts;

    private QuarticBlocks(Job job, double[] x, double[] y, double[] weights, int blocks) {
        this.blocks = blocks;
        rows = x.length;
        int size = rows / blocks;
        for (int block = 0; block < blocks; block++) {
            Job.checkInterrupt();
            fit(job, x, y, weights, block * size, block == blocks - 1 ? rows : (block + 1) * size);
        }
    }

    /** The number of blocks with the smallest Mallows' Cp, for sorted x and weights that average 1. */
    static QuarticBlocks best(Job job, double[] x, double[] y, double[] weights) {
        int most = Math.max(1, Math.min(MOST_BLOCKS, x.length / ROWS_PER_BLOCK));
        QuarticBlocks finest = new QuarticBlocks(job, x, y, weights, most);
        QuarticBlocks best = finest;
        for (int blocks = most - 1; blocks >= 1; blocks--) {
            QuarticBlocks coarser = new QuarticBlocks(job, x, y, weights, blocks);
            if (coarser.mallows(finest) <= best.mallows(finest)) {
                best = coarser;
            }
        }
        return best;
    }

    double errorVariance() {
        return residualSquares / (rows - TERMS * blocks);
    }

    /** The mean of m″·m⁗ over the rows. */
    double derivativeProduct() {
        return derivativeProducts / rows;
    }

    private double mallows(QuarticBlocks finest) {
        return residualSquares / finest.errorVariance() + 2.0 * TERMS * blocks - rows;
    }

    private void fit(Job job, double[] x, double[] y, double[] weights, int from, int to) {
        double middle = (x[from] + x[to - 1]) / 2;
        double unit = x[to - 1] > x[from] ? (x[to - 1] - x[from]) / 2 : 1;
        double[] u = Arrays.stream(x, from, to).map(at -> (at - middle) / unit).toArray();
        double[][] powers = new double[TERMS][];
        Arrays.setAll(powers, power -> power == 0 ? Columns.ones(u.length) : Columns.product(powers[power - 1], u));
        double[] own = Arrays.copyOfRange(weights, from, to);
        double[] response = Arrays.copyOfRange(y, from, to);
        Projection quartic = new Projection(job, powers, own);
        residualSquares += Columns.sumOfSquares(quartic.residuals(response), own);
        double[] c = quartic.coefficients(response);
        double perUnits = Math.pow(unit, -6);
        for (int i = 0; i < u.length; i++) {
            derivativeProducts += own[i] * (2 * c[2] + u[i] * (6 * c[3] + u[i] * 12 * c[4])) * 24 * c[4] * perUnits;
        }
    }
}
