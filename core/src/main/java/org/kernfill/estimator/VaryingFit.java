package org.kernfill.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.estimators.varying.BandModel;
import org.kernfill.internal.estimators.varying.Curves;
import org.kernfill.internal.estimators.varying.VaryingModel;
import org.kernfill.internal.estimators.varying.inference.CoefficientErrors;
import org.kernfill.internal.estimators.varying.inference.LackOfFit;
import org.kernfill.internal.estimators.varying.inference.Resampling;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Design;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.internal.smoothing.support.Support;
import org.kernfill.kernel.Kernel;

/**
 * A fitted {@link VaryingCoefficients} model. {@link #observed} counts the rows that have every regressor.
 *
 * <p>A window with no complete row gives NaN, and a singular one drops slopes and then later terms. Either touches its
 * own point alone, and is counted in the warnings of the result.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class VaryingFit extends Fit {
    private final transient VaryingModel model;
    private final transient Lazy<BandModel> forBands;
    private final transient Propensities propensities;
    private final transient double[] propensityBandwidths;
    private final transient double level;
    private final transient Resampling resampling;
    private final transient Lazy<Predictor> predictor;
    private final transient Lazy<List<Warning>> warningsAtRows;
    private final transient Lazy<Double> score;
    private final transient Lazy<Coefficients> atRows;
    private final transient Lazy<Curves> fitted;

    VaryingFit(
            Basis basis,
            VaryingModel model,
            Supplier<BandModel> forBands,
            Propensities propensities,
            double[] propensityBandwidths,
            double level,
            Resampling resampling) {
        super(basis);
        this.model = model;
        this.forBands = new Lazy<>(forBands);
        this.propensities = propensities;
        this.propensityBandwidths = propensityBandwidths;
        this.predictor = new Lazy<>(() -> new Predictor(this, model.atPoints()));
        this.warningsAtRows = new Lazy<>(model::warningsAtRows);
        this.level = level;
        this.resampling = resampling;
        this.score = new Lazy<>(model::score);
        this.atRows = new Lazy<>(() -> at(sample().expand(sample().rows().column(0)), List.of(), true));
        this.fitted = new Lazy<>(() -> model.weighted.lostLevels.blank(
                model.predict(sample().rows().column(0), sample().design().columns()),
                sample().design().regressors().stream()
                        .map(Design.Regressor::values)
                        .toArray(double[][]::new)));
    }

    @Override
    public VaryingCoefficients recipe() {
        return (VaryingCoefficients) super.recipe();
    }

    /** Returns the coefficients' names: {@code (Intercept)}, each numeric term, and {@code g[level]} for a factor. */
    public List<String> coefficientNames() {
        return sample().design().names();
    }

    /** Returns the coefficients at each row of the fitted table, incomplete rows included; NaN in a dropped row. */
    public Coefficients coefficients() {
        return atRows.get();
    }

    /** Returns the coefficients at each row of a table, which needs the index's column only. */
    public Coefficients coefficients(Table at) {
        Queries queries = queries(at);
        return at(queries.expand(queries.rows().column(0)), queries.warnings(), false);
    }

    /** Returns the coefficients at these values of the index, on the scale of any transform that the formula gives it. */
    public Coefficients coefficientsAt(double... index) {
        double[] points = Options.required("index", index).clone();
        Kernel kernel = sample().kernels().get(0);
        for (double point : points) {
            String expected = Double.isFinite(point) ? Terms.family(kernel).supportProblem(point) : "a finite number";
            if (expected != null) {
                throw new InvalidInputException("The coefficients are asked for at " + terms().get(0) + " = " + point
                        + ", but the " + kernel.name() + " kernel needs " + expected + ".");
            }
        }
        return at(points, supportWarnings(Rows.of(points), i -> "position " + (i + 1)), false);
    }

    /** Returns Σ β(U) X for each row of the fitted table: NaN where a regressor is missing or the window is empty. */
    public double[] fitted() {
        return sample().expand(fitted.get().values()[0]);
    }

    /** Returns Σ β(U) X for each row of a table. A term that a singular window drops adds nothing. */
    public Prediction predict(Table at) {
        return predict(at, predictor, this::predictBatch);
    }

    private Prediction predictBatch(Table at) {
        Queries queries = queries(at);
        double[][] columns = sample().design().at(at);
        Curves sums = model.weighted.lostLevels.blank(
                model.predict(queries.expand(queries.rows().column(0)), columns),
                sample().design().valuesAt(at));
        List<Warning> warnings = new ArrayList<>(queries.warnings());
        warnings.addAll(sums.warnings());
        int lacking = 0;
        for (int row = 0; row < at.rows(); row++) {
            boolean gap = false;
            for (double[] column : columns) {
                gap |= Double.isNaN(column[row]);
            }
            lacking += gap ? 1 : 0;
        }
        if (lacking > 0) {
            warnings.add(Code.DROPPED_ROWS.warning(
                    lacking + " of the query rows lack a regressor, and so a prediction; fill in every regressor."));
        }
        return new Prediction(sums.values()[0], warnings);
    }

    /** As {@link #predict(Table)}, with one array for each regressor and then one for the index. */
    public Prediction predict(double[]... covariates) {
        return predict(table(covariates));
    }

    /** Returns the value at one point, as {@link Predictor#predict(double, double...)} of {@link #predictor()} does. */
    public double predict(double first, double... others) {
        return predictor().predict(first, others);
    }

    /** Returns this fit made ready for single points. The first call builds that, and the fit keeps it. */
    public Predictor predictor() {
        return predictor.getOnce();
    }

    /**
     * Returns the cross-validation score Σ w (e/(1 − H))² / Σ w at the bandwidth used, with w = δ/π, and e and H the
     * residual and the leverage of each complete row. A row alone in its window is predicted by the weighted mean of the
     * other responses; with a single complete row the score is NaN, with a warning.
     */
    public double score() {
        return observed() > 1 ? score.get() : Double.NaN;
    }

    /** Returns π for each row of the fitted table, after the floor; NaN in a dropped row. */
    public double[] propensities() {
        return sample().expand(propensities.values());
    }

    /** Returns the smallest π before the floor. Near 0, some rows have no complete counterpart. */
    public double smallestPropensity() {
        return propensities.smallest();
    }

    /** Returns the response for each row of the fitted table, after any transform; NaN in a dropped row. */
    public double[] response() {
        return sample().expand(sample().response());
    }

    /**
     * Returns the kernel propensity's bandwidths for the response, the index and any regressors without gaps; empty for
     * another method.
     */
    public double[] propensityBandwidths() {
        return propensityBandwidths.clone();
    }

    /** Returns the augmentation's bandwidths, for the same variables; empty if there is none. */
    public double[] augmentationBandwidths() {
        return model.augmentationBandwidths();
    }

    /**
     * Tests a null hypothesis against the weighted varying-coefficient fit, by the bootstrap. Each resample is the null
     * fit plus drawn errors, with the propensities held fixed. If the bandwidth was searched, the wild bootstrap's p-value
     * allows for that: it compares the largest standardised statistic over a ladder of bandwidths. The p-value depends on
     * the recipe's seed, but not on the number of threads.
     */
    public GoodnessOfFit test(Hypothesis hypothesis) {
        Options.required("hypothesis", hypothesis);
        return new GoodnessOfFit(
                hypothesis.run(new LackOfFit(model, resampling, search().isPresent()), sample().design()),
                resampling.count());
    }

    @Override
    Support.Need need() {
        return Support.Need.QUERIES_ONLY;
    }

    @Override
    List<Warning> deferredWarnings() {
        return join(warningsAtRows.get(), loneRowWarnings());
    }

    private Coefficients at(double[] index, List<Warning> warnings, boolean ownRows) {
        Curves curves = model.coefficients(index, ownRows);
        return new Coefficients(
                coefficientNames(),
                index,
                curves.values(),
                corrected -> corrected
                        ? new CoefficientErrors(forBands.get(), resampling, index, curves.values())
                        : new CoefficientErrors(model, resampling, index, curves.values()),
                resampling.wild(),
                level,
                join(warnings, curves.warnings()));
    }
}
