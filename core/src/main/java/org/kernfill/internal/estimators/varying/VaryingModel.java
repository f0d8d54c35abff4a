package org.kernfill.internal.estimators.varying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.regressors.LocalCoefficients;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.DistinctPoints;
import org.kernfill.internal.smoothing.local.SureWindows;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.kernel.ProductKernel;

/** A varying-coefficient model at its bandwidth: weighted or augmented, with any second steps. */
public final class VaryingModel {
    public final Job job;
    public final WeightedModel weighted;
    public final double bandwidth;
    public final List<TwoStep> secondSteps = new ArrayList<>();
    private final LocalEquations equations;
    private final List<Warning> warnings = new ArrayList<>();
    private final double[] augmentationBandwidths;

    /**
     * Prepares the equations; the coefficients are computed where they are asked for.
     *
     * @param augmentation the bandwidths of the expectations, none for the default ones, if the fit is augmented
     * @param twoStep the second bandwidth of each coefficient that has one
     */
    public VaryingModel(
            Job job,
            WeightedModel weighted,
            double bandwidth,
            Optional<double[]> augmentation,
            Map<Integer, Double> twoStep) {
        this.job = job;
        this.weighted = weighted;
        this.bandwidth = bandwidth;
        warnings.addAll(weighted.lostLevels.warnings());
        if (augmentation.isPresent()) {
            Predictors predictors = new Predictors(weighted.sample, augmentation.get().length);
            predictors.requireSupport("the augmentation", "choose a symmetric kernel");
            ProductKernel kernel = predictors.forAugmentation(augmentation.get());
            augmentationBandwidths = kernel.bandwidths();
            equations = Augmentation.equations(job, weighted.sample, weighted.complete, predictors, kernel, warnings);
        } else {
            augmentationBandwidths = new double[0];
            equations = weighted.equations;
        }
        if (!twoStep.isEmpty()) {
            LocalCoefficients first = firstStep(weighted.complete.index());
            twoStep.forEach((term, second) ->
                    secondSteps.add(new TwoStep(weighted.complete, weighted.kernel, term, second, first)));
            int doubtful = 0;
            for (int row = 0; row < weighted.complete.size(); row++) {
                doubtful += first.isEmpty(row) || first.isSingular(row, weighted.fullRank()) ? 1 : 0;
            }
            if (doubtful > 0) {
                warnings.add(Code.SINGULAR_FIT.warning("The first of the two steps had a singular or empty window in "
                        + Warnings.rows(doubtful) + ", which the second step builds on; widen the first bandwidth."));
            }
        }
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** For each of the {@link Predictors}; none unless the fit is augmented. */
    public double[] augmentationBandwidths() {
        return augmentationBandwidths.clone();
    }

    public double score() {
        return weighted.objective().score(job, new double[] {bandwidth});
    }

    /** The coefficients at any values of the index: NaN at NaN, in an empty window, and where a term is aliased. */
    public Curves coefficients(double[] index, boolean ownRows) {
        return evaluate(index, Double.NaN, ownRows ? "data row" : "point");
    }

    /** The warnings of {@link #coefficients} at the sample's rows, from those rows alone that might meet trouble. */
    public List<Warning> warningsAtRows() {
        Rows rows = weighted.sample.rows();
        if (augmentationBandwidths.length == 0) {
            Regressors regressors = weighted.complete.regressors();
            double[][] columns = IntStream.range(0, regressors.count())
                    .mapToObj(regressors::centred)
                    .toArray(double[][]::new);
            BandwidthRule rule = BandwidthRule.fixed(ProductKernel.of(weighted.kernel, bandwidth));
            IntStream doubtful = Arrays.stream(SureWindows.doubtful(rule, 1, equations.donors(), columns, rows));
            for (TwoStep step : secondSteps) {
                doubtful = IntStream.concat(doubtful, Arrays.stream(step.doubtful(rows)));
            }
            rows = rows.select(doubtful.sorted().distinct().toArray());
        }
        return rows.size() == 0 ? List.of() : coefficients(rows.column(0), true).warnings();
    }

    /** {@link #predict} for single points, from structures that this builds. */
    public Supplier<PointFunction> atPoints() {
        return PointPrediction.prepare(this, equations);
    }

    /** Σ β(u) X by row, with an aliased term left out; the columns are by coefficient and row. */
    public Curves predict(double[] index, double[][] columns) {
        Curves coefficients = evaluate(index, 0, "point");
        double[] sums = new double[index.length];
        for (int term = 0; term < columns.length; term++) {
            sums = Columns.plus(sums, 1, Columns.product(coefficients.values()[term], columns[term]));
        }
        return new Curves(new double[][] {sums}, coefficients.warnings());
    }

    private Curves evaluate(double[] index, double whereDropped, String noun) {
        DistinctPoints points = new DistinctPoints(index);
        LocalCoefficients levels = firstStep(points.values());
        List<Warning> notes = new ArrayList<>();
        Warnings.addAt(
                notes,
                Code.EMPTY_WINDOW,
                noun,
                points.count(levels::isEmpty),
                "the window is empty, with no complete row, so the coefficients are missing there; widen the bandwidth.");
        if (augmentationBandwidths.length > 0) {
            SumTable donors = SumPlan.of(
                            Pairs.between(List.of(weighted.kernel), Rows.of(points.values()), weighted.complete.rows()))
                    .collect(job, Bandwidths.of(bandwidth));
            Warnings.addAt(
                    notes,
                    Code.EMPTY_WINDOW,
                    noun,
                    points.count(point -> donors.isEmpty(point) && !levels.isEmpty(point)),
                    "the window has no complete row, so the coefficients rest on the augmentation alone; widen the"
                            + " bandwidth.");
        }
        Warnings.addAt(
                notes,
                Code.SINGULAR_FIT,
                noun,
                points.count(point -> levels.isSingular(point, weighted.fullRank())),
                "the window is singular: slopes and then later terms were dropped, and a dropped term has no"
                        + " coefficient there; widen the bandwidth, or leave out a regressor that repeats others.");
        double[][] values = new double[levels.values().length][];
        Arrays.setAll(values, term -> levels.curve(term, whereDropped));
        for (TwoStep step : secondSteps) {
            LocalCoefficients second = step.at(job, points.values());
            values[step.term()] = second.curve(0, whereDropped);
            Warnings.addAt(
                    notes,
                    Code.SINGULAR_FIT,
                    noun,
                    points.count(point -> second.isEmpty(point) || second.isSingular(point, step.fullRank())),
                    "the second step for '" + weighted.sample.design().names().get(step.term())
                            + "' has an empty or singular window, and so no value or a lower degree; widen its"
                            + " bandwidth.");
        }
        return new Curves(points.spread(values), notes);
    }

    private LocalCoefficients firstStep(double[] points) {
        CompleteRows complete = weighted.complete;
        return LocalCoefficients.at(
                job, weighted.kernel, bandwidth, equations, complete.regressors(), complete.responseCentre(), points);
    }
}
