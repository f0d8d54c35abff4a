package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;

/**
 * Standard errors from A⁻¹(Σ ψψ′)A⁻¹ with ψ = K w Z e/(1 − H).
 *
 * <p>The leverage H belongs to a pair of point and row and sits in a denominator, so this is no kernel sum: it takes the
 * engine's explicit weights, and a pass over the window for each point.
 */
public final class Sandwich {
    /** Numbers held at once by the inverses of a block of points. */
    private static final int BLOCK_VALUES = 1 << 21;

    /** The share of a window's weight that may be left out. */
    private static final double NEGLIGIBLE = 1e-17;

    private final RegressorRows complete;
    private final LocalEquations equations;
    private final Kernel kernel;
    private final double bandwidth;

    public Sandwich(RegressorRows complete, LocalEquations equations, Kernel kernel, double bandwidth) {
        this.complete = complete;
        this.equations = equations;
        this.kernel = kernel;
        this.bandwidth = bandwidth;
    }

    /** By term and point; NaN in an empty window, and for a coefficient that rests on a row fitted exactly. */
    public double[][] at(Job job, double[] points) {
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
        SandwichSums.SolvedWindow[] windows = new SandwichSums.SolvedWindow[points.length];
        Pairs pairs = Pairs.between(List.of(kernel), Rows.of(points), complete.rows());
        LocalEquations.Planned planned = equations.over(pairs);
        planned.forEachWithMass(job, bandwidth, (point, window, logScale) -> {
            double[] inverse = new double[size * size];
            for (int row = 0; row < size; row++) {
                double[] unitVector = new double[row + 1];
                unitVector[row] = 1;
                System.arraycopy(window.solve(unitVector), 0, inverse, row * size, size);
            }
            windows[point] = new SandwichSums.SolvedWindow(
                    points[point], window.coefficients(0).clone(), inverse, Math.log(window.mass()) + logScale);
        });
        new WeightRows(job, pairs, Bandwidths.of(bandwidth), NEGLIGIBLE).forEach(() -> {
            SandwichSums influence = new SandwichSums(complete, size, planned.unit());
            return row -> {
                int point = row.query();
                if (windows[point] != null) {
                    double[] variances =
                            influence.variances(windows[point], row.weights(), row.from(), row.to(), row.logScale());
                    for (int term = 0; term < variances.length; term++) {
                        errors[term][first + point] = Math.sqrt(variances[term]);
                    }
                }
            };
        });
    }
}
