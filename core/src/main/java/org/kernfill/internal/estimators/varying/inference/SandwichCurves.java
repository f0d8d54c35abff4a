package org.kernfill.internal.estimators.varying.inference;

import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.estimators.varying.CompleteRows;
import org.kernfill.internal.estimators.varying.VaryingModel;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.RegressorRows;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.estimators.varying.regressors.Sandwich;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * The sandwich errors at any number of points, in time that is linear in the rows. Each point costs a pass over its
 * window, but the errors change only over a kernel's width, so a fixed number of points in each window tells the rest.
 */
final class SandwichCurves implements ChebyshevPieces.Curve {
    private static final int MOST_EXACT_POINTS = 2048;

    /** Under a compact kernel interpolation is coarser, so it waits until there are more pairs of point and row. */
    private static final double MOST_EXACT_PAIRS = 2e8;

    private static final double SMOOTH_TOLERANCE = 1e-8;

    /** For curves that have a kink wherever a row enters the window, or the rounding noise of a nearly singular one. */
    private static final double ROUGH_TOLERANCE = 1e-4;

    /** An error below this share of the response over the regressor is rounding, as when the fit is exact. */
    private static final double ROUNDING = 1e-13;

    private final VaryingModel model;
    private final Kernel kernel;
    private final Sandwich sandwich;
    private final double[] rounding;

    private SandwichCurves(VaryingModel model, LocalEquations equations) {
        this.model = model;
        kernel = model.weighted.kernel;
        CompleteRows complete = model.weighted.complete;
        Regressors regressors = complete.regressors();
        sandwich = new Sandwich(
                new RegressorRows(complete.rows(), regressors, complete.response()),
                equations,
                kernel,
                model.bandwidth);
        double response = Columns.sumOfSquares(complete.response(), complete.weights());
        rounding = new double[regressors.count()];
        for (int term = 0; term < rounding.length; term++) {
            double squares = Columns.sumOfSquares(regressors.centred(term), complete.weights());
            rounding[term] = squares > 0 ? ROUNDING * Math.sqrt(response / squares) : 0;
        }
    }

    /** By coefficient and point, for equations on the model's complete rows; the points ascend without ties. */
    static double[][] of(VaryingModel model, LocalEquations equations, double[] points) {
        SandwichCurves curves = new SandwichCurves(model, equations);
        double pairs = (double) points.length * model.weighted.complete.size();
        return points.length <= MOST_EXACT_POINTS || (curves.kernel.isCompact() && pairs <= MOST_EXACT_PAIRS)
                ? curves.at(points)
                : ChebyshevPieces.evaluate(points, curves.rounding.length, curves);
    }

    @Override
    public double[][] at(double[] points) {
        return sandwich.at(model.job, points);
    }

    @Override
    public double longestPiece(double start) {
        return 2 * width(start);
    }

    @Override
    public double allowedError(int term, double low, double high, double smallest) {
        boolean rough = kernel.isCompact() || high - low < width(low) / 16;
        double tolerance = Math.max(model.job.tolerance(), rough ? ROUGH_TOLERANCE : SMOOTH_TOLERANCE);
        return tolerance * smallest + rounding[term];
    }

    private double width(double point) {
        return Terms.continuousFamily(kernel).standardDeviation(model.bandwidth, point);
    }
}
