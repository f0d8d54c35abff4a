package org.kernfill.internal.varying;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.WeightRows;
import org.kernfill.kernel.Kernel;

/**
 * Standard errors from A⁻¹(Σ ψψ′)A⁻¹ with ψ = K w Z e/(1 − H).
 *
 * <p>The leverage H belongs to a pair of point and row and sits in a denominator, so this is no kernel sum: it takes the
 * engine's explicit weights, and a pass over the window for each point.
 */
final class Sandwich {
    /** Numbers held at once by the inverses of a block of points. */
    private static final int BLOCK_VALUES = 1 << 21;

    /** Leaves out only weights below 1e-17 of a window's total. */
    private static final double DEPTH = 47;

    private final CompleteRows complete;
    private final Equations equations;
    private final Kernel kernel;
    private final double bandwidth;

    Sandwich(CompleteRows complete, Equations equations, Kernel kernel, double bandwidth) {
        this.complete = complete;
        this.equations = equations;
        this.kernel = kernel;
        this.bandwidth = bandwidth;
    }

    /** By term and point; NaN in an empty window, and for a coefficient that rests on a row fitted exactly. */
    double[][] at(Job job, double[] points) {
        double[][] errors = new double[complete.regressors().count()][points.length];
        for (double[] curve : errors) {
            Arrays.fill(curve, Double.NaN);
        }
        int block = Math.max(1, BLOCK_VALUES / (equations.unknowns() * equations.unknowns() + 32));
        for (int first = 0; first < points.length; first += block) {
            fill(job, Arrays.copyOfRange(points, first, Math.min(points.length, first + block)), errors, first);
        }
        return errors;
    }

    private void fill(Job job, double[] points, double[][] errors, int first) {
        int size = equations.unknowns();
        Influence.Window[] windows = new Influence.Window[points.length];
        Pairs pairs = Pairs.between(List.of(kernel), Rows.of(points), complete.rows());
        Equations.Planned planned = equations.over(pairs);
        planned.forEachWithMass(job, bandwidth, (point, window) -> {
            double[] inverse = new double[size * size];
            for (int row = 0; row < size; row++) {
                double[] unitVector = new double[row + 1];
                unitVector[row] = 1;
                System.arraycopy(window.solve(unitVector), 0, inverse, row * size, size);
            }
            windows[point] = new Influence.Window(points[point], window.solution(), inverse, window.logMass());
        });
        new WeightRows(job, pairs, new double[] {bandwidth}, DEPTH).forEach(job, () -> {
            Influence influence = new Influence(complete, planned.unit());
            return (point, weights, from, to, logScale) -> {
                if (windows[point] != null) {
                    double[] variances = influence.variances(windows[point], weights, from, to, logScale);
                    for (int term = 0; term < variances.length; term++) {
                        errors[term][first + point] = Math.sqrt(variances[term]);
                    }
                }
            };
        });
    }
}
