package org.kernfill.internal.estimators.varying.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.estimators.varying.CompleteRows;
import org.kernfill.internal.estimators.varying.VaryingModel;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.RegressorRows;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.estimators.varying.regressors.Sandwich;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.PiecewiseChebyshev;
import org.kernfill.internal.numeric.PiecewiseChebyshev.Span;
import org.kernfill.kernel.Kernel;

/**
 * The sandwich errors at any number of points, in time that is linear in the rows. Each point costs a pass over its
 * window, but the errors change only over a kernel's width, so a fixed number of points in each window tells the rest.
 */
final class SandwichCurves implements PiecewiseChebyshev.Curves {
    private static final Chebyshev BASIS = new Chebyshev(16);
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
    private final double[] wanted;

    private SandwichCurves(VaryingModel model, LocalEquations equations, double[] wanted) {
        this.wanted = wanted;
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
        SandwichCurves curves = new SandwichCurves(model, equations, points);
        double pairs = (double) points.length * model.weighted.complete.size();
        return points.length <= MOST_EXACT_POINTS || (curves.kernel.isCompact() && pairs <= MOST_EXACT_PAIRS)
                ? curves.at(points)
                : curves.interpolated();
    }

    private double[][] interpolated() {
        PiecewiseChebyshev pieces =
                new PiecewiseChebyshev(BASIS, pieces(0, wanted.length).toList(), this);
        double[][] errors = new double[rounding.length][wanted.length];
        double[] values = new double[errors.length];
        double[] scratch = new double[BASIS.count()];
        int[] rest = Columns.where(wanted.length, point -> {
            boolean held = pieces.at(wanted[point], values, scratch);
            for (int term = 0; term < values.length; term++) {
                errors[term][point] = Math.max(0, values[term]);
            }
            return !held;
        });
        double[][] exact = at(Columns.gather(wanted, rest));
        for (int term = 0; term < errors.length; term++) {
            for (int i = 0; i < rest.length; i++) {
                errors[term][rest[i]] = exact[term][i];
            }
        }
        return errors;
    }

    /** Pieces of at most two kernel widths over some of the points. Few points are cheaper to compute than nodes are. */
    private Stream<Span> pieces(int from, int to) {
        if (to - from <= 2 * BASIS.count()) {
            return Stream.of();
        }
        return wanted[to - 1] - wanted[from] > 2 * width(wanted[from])
                ? halves(from, to)
                : Stream.of(new Span(wanted[from], wanted[to - 1]));
    }

    private Stream<Span> halves(int from, int to) {
        int middle = Bisection.firstAbove(wanted, from + 1, to - 1, wanted[from] / 2 + wanted[to - 1] / 2);
        return Stream.concat(pieces(from, middle), pieces(middle, to));
    }

    @Override
    public double[][] at(double[] points) {
        return sandwich.at(model.job, points);
    }

    @Override
    public List<Span> divide(List<Span> inaccurate) {
        return inaccurate.stream()
                .flatMap(span -> halves(
                        Bisection.firstAtLeast(wanted, span.low()), Bisection.firstAtLeast(wanted, span.high()) + 1))
                .toList();
    }

    @Override
    public double allowedError(int term, Span span, double[] atNodes) {
        boolean rough = kernel.isCompact() || span.high() - span.low() < width(span.low()) / 16;
        double tolerance = Math.max(model.job.tolerance(), rough ? ROUGH_TOLERANCE : SMOOTH_TOLERANCE);
        return tolerance * Arrays.stream(atNodes).min().orElseThrow() + rounding[term];
    }

    private double width(double point) {
        return Terms.continuousFamily(kernel).standardDeviation(model.bandwidth, point);
    }
}
