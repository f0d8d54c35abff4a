package org.kernfill.internal.regression;

import org.kernfill.internal.smooth.OrderedSolver;

/** Least-squares quartics on blocks of equal count, the rough first stage of the plug-in bandwidth. */
final class QuarticBlocks {
    private static final int TERMS = 5;
    private static final int MOST_BLOCKS = 5;
    private static final int ROWS_PER_BLOCK = 20;

    private final int blocks;
    private final int rows;
    private double residualSquares;
    private double derivativeProducts;

    private QuarticBlocks(double[] x, double[] y, double[] weights, int blocks) {
        this.blocks = blocks;
        rows = x.length;
        int size = rows / blocks;
        for (int block = 0; block < blocks; block++) {
            fit(x, y, weights, block * size, block == blocks - 1 ? rows : (block + 1) * size);
        }
    }

    /** The number of blocks with the smallest Mallows' Cp, for sorted x and weights that average 1. */
    static QuarticBlocks best(double[] x, double[] y, double[] weights) {
        int most = Math.max(1, Math.min(MOST_BLOCKS, x.length / ROWS_PER_BLOCK));
        QuarticBlocks finest = new QuarticBlocks(x, y, weights, most);
        QuarticBlocks best = finest;
        for (int blocks = most - 1; blocks >= 1; blocks--) {
            QuarticBlocks coarser = new QuarticBlocks(x, y, weights, blocks);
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

    private void fit(double[] x, double[] y, double[] weights, int from, int to) {
        double middle = (x[from] + x[to - 1]) / 2;
        double unit = x[to - 1] > x[from] ? (x[to - 1] - x[from]) / 2 : 1;
        double[] moments = new double[2 * TERMS - 1];
        double[] c = new double[TERMS];
        for (int row = from; row < to; row++) {
            double u = (x[row] - middle) / unit;
            double term = weights[row];
            for (int power = 0; power < moments.length; power++) {
                moments[power] += term;
                if (power < TERMS) {
                    c[power] += term * y[row];
                }
                term *= u;
            }
        }
        OrderedSolver solver = new OrderedSolver(TERMS);
        solver.factor(PlugInBandwidth.gram(moments, TERMS));
        solver.solve(c);
        double perUnits = Math.pow(unit, -6);
        for (int row = from; row < to; row++) {
            double u = (x[row] - middle) / unit;
            double residual = y[row] - (c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * c[4]))));
            residualSquares += weights[row] * residual * residual;
            derivativeProducts += weights[row] * (2 * c[2] + u * (6 * c[3] + u * 12 * c[4])) * 24 * c[4] * perUnits;
        }
    }
}
