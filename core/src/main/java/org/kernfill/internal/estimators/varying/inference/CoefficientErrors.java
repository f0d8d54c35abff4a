package org.kernfill.internal.estimators.varying.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.BandModel;
import org.kernfill.internal.estimators.varying.CompleteRows;
import org.kernfill.internal.estimators.varying.Curves;
import org.kernfill.internal.estimators.varying.TwoStep;
import org.kernfill.internal.estimators.varying.VaryingModel;
import org.kernfill.internal.estimators.varying.Warnings;
import org.kernfill.internal.estimators.varying.regressors.LocalCoefficients;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.RegressorSmoother;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.DistinctPoints;

/**
 * Pointwise standard errors of a model's coefficients, with the propensities held fixed. An augmented fit gets those of
 * the weighted one, whose variance it shares in the limit.
 *
 * <p>For a band, every local fit is one degree higher. That takes the leading bias out of its centre, and its errors
 * count the noise of doing so (Calonico, Cattaneo and Farrell 2018).
 */
public final class CoefficientErrors {
    private final VaryingModel model;
    private final Job job;
    private final CompleteRows complete;
    private final Resampling resampling;
    private final DistinctPoints points;
    private final double[][] estimates;
    private final int higher;
    private final List<Warning> earlier;

    /** The estimates are by coefficient and value of the index; where one is NaN, so is its standard error. */
    public CoefficientErrors(VaryingModel model, Resampling resampling, double[] index, double[][] estimates) {
        this(model, resampling, index, estimates, 0, List.of());
    }

    /** The errors for a band. */
    public CoefficientErrors(BandModel band, Resampling resampling, double[] index, double[][] estimates) {
        this(band.model(), resampling, index, estimates, 1, band.warnings());
    }

    private CoefficientErrors(
            VaryingModel model,
            Resampling resampling,
            double[] index,
            double[][] estimates,
            int higher,
            List<Warning> earlier) {
        this.higher = higher;
        this.earlier = earlier;
        this.model = model;
        this.job = model.job;
        this.complete = model.weighted.complete;
        this.resampling = resampling;
        this.points = new DistinctPoints(index);
        this.estimates = estimates;
    }

    /** The weighted fit that the errors belong to. */
    public double[][] centres() {
        double[][] fits = LocalCoefficients.at(
                        job,
                        model.weighted.kernel,
                        model.bandwidth,
                        equations(),
                        complete.regressors(),
                        complete.responseCentre(),
                        points.values())
                .values();
        double[][] response = {Columns.shifted(complete.response(), complete.responseCentre())};
        for (TwoStep step : model.secondSteps) {
            fits[step.term()] =
                    step.asMap(job, model.bandwidth, higher, points.values()).apply(response)[0];
        }
        double[][] centres = points.spread(fits);
        for (int term = 0; term < centres.length; term++) {
            for (int point = 0; point < centres[term].length; point++) {
                centres[term][point] = Double.isNaN(estimates[term][point]) ? Double.NaN : centres[term][point];
            }
        }
        return centres;
    }

    private LocalEquations equations() {
        return higher == 0
                ? model.weighted.equations
                : LocalEquations.of(complete.rows(), complete.regressors(), complete.response(), 1 + higher);
    }

    /** The sandwich. A second step's own would miss the noise of the first, so its coefficient is resampled. */
    public Curves bySandwich() {
        return withSecondSteps(SandwichCurves.of(model, equations(), points.values()));
    }

    /** The root mean square of the fit to resampled errors. */
    public Curves byBootstrap() {
        Regressors regressors = complete.regressors();
        RegressorSmoother smoother = new RegressorSmoother(
                job,
                model.weighted.kernel,
                model.bandwidth,
                complete.rows(),
                regressors,
                1 + higher,
                points.values(),
                regressors.count(),
                (term, point) -> regressors.contrast(term));
        double[][] squares = new double[regressors.count()][points.values().length];
        errors().inBatches(job, resampling, valuesPerDraw(), (first, batch) -> {
            double[][][] deviations = smoother.apply(job.quiet(), batch);
            for (int term = 0; term < squares.length; term++) {
                addSquares(squares[term], deviations[term]);
            }
        });
        for (double[] curve : squares) {
            Arrays.setAll(curve, point -> smoother.isEmpty(point) ? Double.NaN : rootMean(curve[point]));
        }
        return withSecondSteps(squares);
    }

    private Curves withSecondSteps(double[][] errors) {
        for (TwoStep step : model.secondSteps) {
            UnaryOperator<double[][]> map = step.asMap(job.quiet(), model.bandwidth, higher, points.values());
            double[] squares = new double[points.values().length];
            errors().inBatches(
                            job, resampling, valuesPerDraw(), (first, batch) -> addSquares(squares, map.apply(batch)));
            errors[step.term()] = Arrays.stream(squares).map(this::rootMean).toArray();
        }
        double[][] spread = points.spread(errors);
        boolean[] lacking = new boolean[spread[0].length];
        for (int term = 0; term < spread.length; term++) {
            for (int point = 0; point < lacking.length; point++) {
                if (Double.isNaN(estimates[term][point])) {
                    spread[term][point] = Double.NaN;
                } else {
                    lacking[point] |= Double.isNaN(spread[term][point]);
                }
            }
        }
        List<Warning> warnings = new ArrayList<>(earlier);
        Warnings.addAt(
                warnings,
                Code.TOO_FEW_ROWS,
                "point",
                (int) IntStream.range(0, lacking.length)
                        .filter(point -> lacking[point])
                        .count(),
                "a coefficient has no " + (higher == 0 ? "standard error" : "limits")
                        + ", since its window has too few complete rows to show their scatter; widen the bandwidth.");
        return new Curves(spread, warnings);
    }

    /** Signs are flipped on leave-one-out residuals, which matches the sandwich's correction for leverage. */
    private ResidualDraws errors() {
        if (resampling.wild()) {
            return ResidualDraws.wild(model.weighted.leaveOneOut().residuals(job, model.bandwidth));
        }
        RegressorSmoother smoother = RegressorSmoother.fitting(
                job, model.weighted.kernel, model.bandwidth, complete.rows(), complete.regressors());
        return ResidualDraws.pooled(smoother.residuals(job, complete.response())[0], complete.rowWeights());
    }

    private long valuesPerDraw() {
        return (long) complete.regressors().count() * Math.max(complete.size(), points.values().length);
    }

    private double rootMean(double sumOfSquares) {
        return Math.sqrt(sumOfSquares / resampling.count());
    }

    private static void addSquares(double[] sums, double[][] draws) {
        for (double[] draw : draws) {
            for (int point = 0; point < sums.length; point++) {
                sums[point] += draw[point] * draw[point];
            }
        }
    }
}
