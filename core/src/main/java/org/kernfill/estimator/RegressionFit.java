package org.kernfill.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.estimators.regression.BandwidthCurve;
import org.kernfill.internal.estimators.regression.QueryResults;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.inference.AsymptoticBand;
import org.kernfill.internal.estimators.regression.inference.BandLimits;
import org.kernfill.internal.estimators.regression.inference.BootstrapBand;
import org.kernfill.internal.estimators.regression.inference.PointwiseBand;
import org.kernfill.internal.estimators.regression.inference.StandardErrors;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.model.Criterion;

/**
 * A fitted {@link KernelRegression}. Each per-row result comes as a pair: without a table it is at the rows of the
 * data, and with one at that table's rows. All are computed on request.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class RegressionFit extends Fit {
    record Settings(Criterion criterion, double level, Resamples resamples) {}

    private final transient Regression regression;
    private final transient Settings settings;
    private final transient Lazy<LocalFits> atData;
    private final transient Lazy<List<Warning>> fittedWarnings = new Lazy<>(this::findFittedWarnings);
    private final transient Lazy<Predictor> predictor;
    private final transient Lazy<Double> score;
    private final transient Lazy<StandardErrors> errors;
    private final transient Lazy<PointwiseBand> pointwise;
    private final transient Lazy<BandwidthRule> propensityRule;

    RegressionFit(Basis basis, Regression regression, Settings settings) {
        super(basis);
        this.regression = regression;
        this.settings = settings;
        atData = new Lazy<>(regression::fitAtData);
        predictor = new Lazy<>(() -> new Predictor(this, regression.atPoints()));
        score = new Lazy<>(() -> regression.score(settings.criterion(), atData::get));
        errors = new Lazy<>(() -> new StandardErrors(regression, settings.resamples()));
        pointwise = new Lazy<>(() -> new PointwiseBand(regression));
        propensityRule =
                new Lazy<>(() -> basis.search() == null || basis.sample().missing().length == 0
                        ? basis.rule()
                        : PropensitySearch.run(regression.job(), basis.sample()).rule());
    }

    @Override
    public KernelRegression recipe() {
        return (KernelRegression) super.recipe();
    }

    /** Returns the fit for one of {@link #responseLevels()} at the same bandwidths, so that the levels' results add up. */
    public RegressionFit forLevel(String level) {
        return refit(recipe().withCountedLevel(level));
    }

    /** Returns the degree of the local polynomial. */
    public int degree() {
        return regression.smoother().degree();
    }

    /** Returns the terms that have a {@link #gradient(String)}, in formula order. */
    public List<String> continuousTerms() {
        return Arrays.stream(Terms.continuous(sample().kernels()))
                .mapToObj(terms()::get)
                .toList();
    }

    /**
     * Returns the recipe's criterion at the bandwidths used. The corrected AIC is +∞ where the fit leaves no degrees of
     * freedom, and a single observed row has no score; {@link #warnings()} reports either.
     */
    public double score() {
        return score.get();
    }

    /** Returns the response after any transform in the formula; NaN where it is missing. */
    public double[] response() {
        return sample().expand(sample().response());
    }

    /** Returns the values that the imputed estimator filled in; NaN in every other row. */
    public double[] imputations() {
        return sample().expand(regression.imputations());
    }

    /** Returns the fit at each row of the data, missing responses included. {@link #warnings()} counts any NaN. */
    public double[] fitted() {
        return sample().expand(atData.get().fitted(0));
    }

    /** Returns the fit at each row of a table that has the formula's covariates. */
    public Prediction predict(Table at) {
        return predict(at, predictor, table -> evaluate(places(table), regression::fit));
    }

    /** Returns the fit at points given as one numeric array for each covariate, in formula order. */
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
     * Returns ∂m/∂x for a continuous term, on the term's own scale: the fitted slope, or at degree 0 the exact
     * derivative of the fit. An adaptive bandwidth is held at its value at the point.
     */
    public Prediction gradient(String term) {
        return gradient(term, data());
    }

    /** Returns {@link #gradient(String)} at each row of a table. */
    public Prediction gradient(String term, Table at) {
        return gradient(term, places(at));
    }

    /**
     * Returns √(Σ l² s²), with l the fit's exact weights on the observed responses and s² a smoothed local variance.
     * It measures the fit's variability and leaves out its bias, for which {@link #pointwiseBand()} allows.
     *
     * <p>Above 2,000 rows, the imputed estimator's errors at more than a few points are simulated with the recipe's
     * seed and resamples. By default their Monte Carlo error is about 0.3% with a quarter of the responses missing, and
     * under 1% with 60% missing.
     */
    public Prediction standardErrors() {

        return evaluate(data(), rows -> errors.get().at(rows));
    }

    /** Returns {@link #standardErrors()} at each row of a table. */
    public Prediction standardErrors(Table at) {
        return evaluate(places(at), rows -> errors.get().at(rows));
    }

    /**
     * Returns limits that cover m(x) at each point on its own, with the recipe's level, for any terms. They allow for
     * bias, so they are not centred on the fit (Calonico, Cattaneo and Farrell 2018).
     */
    public Band pointwiseBand() {
        return pointwiseBand(data());
    }

    /** Returns {@link #pointwiseBand()} at each row of a table. */
    public Band pointwiseBand(Table at) {
        return pointwiseBand(places(at));
    }

    /**
     * Returns the recommended simultaneous band: in each cell of the discrete covariates it covers m(x) at all of the
     * cell's points at once, with the recipe's level. It is corrected for bias, so it is not centred on the fit.
     *
     * @throws InvalidInputException unless there is exactly one continuous covariate
     */
    public Band bootstrapBand() {
        return bootstrapBand(data());
    }

    /** Returns {@link #bootstrapBand()} over the rows of a table. */
    public Band bootstrapBand(Table at) {
        return bootstrapBand(places(at));
    }

    /**
     * Returns the simultaneous band of Chen and Tang's (4.1). Its coverage can be far from its level, even on many
     * rows, and it always warns of that: prefer {@link #bootstrapBand()}.
     *
     * @throws InvalidInputException as {@link #bootstrapBand()} does, and unless the degree is 0, the kernel is
     *     symmetric and differentiable, and the bandwidth is well below the covariate's range
     */
    public Band asymptoticBand() {

        return asymptoticBand(data());
    }

    /** Returns {@link #asymptoticBand()} at each row of a table. */
    public Band asymptoticBand(Table at) {
        return asymptoticBand(places(at));
    }

    /** Returns P(the response is observed | x): the local average of that indicator. It searches its own bandwidths if the fit's were searched, and otherwise shares them. */
    public Prediction propensities() {
        return evaluate(data(), rows -> regression.propensity(propensityRule.get(), rows));
    }

    /** Returns {@link #propensities()} at each row of a table. */
    public Prediction propensities(Table at) {
        return evaluate(places(at), rows -> regression.propensity(propensityRule.get(), rows));
    }

    /** Returns Var[Y | x]: the local average of the squared leave-one-out residuals, at the fit's bandwidths or, where the noise clearly varies, at narrower ones. */
    public Prediction conditionalVariance() {
        return evaluate(data(), regression::conditionalVariance);
    }

    /** Returns {@link #conditionalVariance()} at each row of a table. */
    public Prediction conditionalVariance(Table at) {
        return evaluate(places(at), regression::conditionalVariance);
    }

    /**
     * Returns the covariate's values at the knots of an adaptive bandwidth, and otherwise nothing. For such a fit
     * {@link #bandwidths()} and {@link #search()} tell of the global optimum that it started from.
     */
    public double[] knots() {
        return regression.smoother().rule().variation() instanceof BandwidthCurve curve ? curve.knots() : new double[0];
    }

    /** Returns the bandwidth at each of {@link #knots()}; its log is a natural cubic spline between them. */
    public double[] knotBandwidths() {
        return regression.smoother().rule().variation() instanceof BandwidthCurve curve
                ? curve.knotBandwidths()
                : new double[0];
    }

    @Override
    List<Warning> deferredWarnings() {
        return join(fittedWarnings.get(), scoreWarnings());
    }

    /** It fits only the rows that might meet trouble, unless those are so many that all may as well be kept. */
    private List<Warning> findFittedWarnings() {
        if (atData.isKnown()) {
            return resultsAtData().warnings(data().noun(), rows());
        }
        int[] doubtful = regression.doubtfulRows();
        if (doubtful.length == 0) {
            return List.of();
        }
        QueryResults results = doubtful.length > rows() / 2
                ? resultsAtData()
                : regression.fit(sample().rows().select(doubtful));
        return results.warnings(data().noun(), rows());
    }

    private QueryResults resultsAtData() {
        LocalFits fits = atData.get();
        return QueryResults.of(fits.fitted(0), fits);
    }

    private List<Warning> scoreWarnings() {
        if (settings.criterion() != Criterion.AIC || score() != Double.POSITIVE_INFINITY) {
            return loneRowWarnings();
        }
        return List.of(Code.TOO_FEW_ROWS.warning(
                "The aic score is undefined, since the fit leaves no degrees of freedom (tr H + 2 is at least" + " the "
                        + observed() + " observed row(s)); widen the bandwidths, lower the degree, or use cv."));
    }

    private Prediction gradient(String term, Places places) {
        int index = sample().termIndex(Options.required("term", term));
        if (sample().kernels().get(index).isDiscrete()) {
            throw new InvalidInputException("The term '" + terms().get(index)
                    + "' is discrete and has no gradient; compare the fits at its levels instead.");
        }
        return evaluate(places, rows -> regression.slope(rows, index));
    }

    private Band pointwiseBand(Places places) {
        PointwiseBand band = pointwise.get();
        return band(places, band.at(places.rows(), settings.level()), BandLimits.POINTWISE_CELL, band.warnings());
    }

    private Band bootstrapBand(Places places) {
        BandLimits limits = BootstrapBand.at(regression, places.rows(), settings.level(), settings.resamples());
        return band(places, limits, BandLimits.SIMULTANEOUS_CELL, List.of());
    }

    private Band asymptoticBand(Places places) {
        BandLimits limits = AsymptoticBand.at(regression, places.rows(), settings.level());
        return band(places, limits, BandLimits.SIMULTANEOUS_CELL, List.of(AsymptoticBand.UNCALIBRATED));
    }

    private static Prediction evaluate(Places places, Function<Rows, QueryResults> estimator) {
        QueryResults values = estimator.apply(places.rows());
        return new Prediction(places.expand(values.byQuery()), join(places.warnings(), values.warnings(places.noun())));
    }

    private Band band(Places places, BandLimits limits, int fewestInCell, List<Warning> own) {
        return new Band(
                places.expand(limits.center()),
                places.expand(limits.lower()),
                places.expand(limits.upper()),
                settings.level(),
                join(
                        join(places.warnings(), limits.warnings(places.noun())),
                        join(BandLimits.thinCellWarnings(sample(), places.rows(), fewestInCell, places.noun()), own)));
    }

    private Places data() {
        return new Places(sample().rows(), sample()::expand, List.of(), "rows");
    }

    private Places places(Table at) {
        Queries queries = queries(at);
        return new Places(queries.rows(), queries::expand, queries.warnings(), "query points");
    }

    /** Where a result is wanted: at the data or at the rows of another table. */
    private record Places(Rows rows, UnaryOperator<double[]> toTableRows, List<Warning> warnings, String noun) {
        double[] expand(double[] byRow) {
            return toTableRows.apply(byRow);
        }
    }
}
