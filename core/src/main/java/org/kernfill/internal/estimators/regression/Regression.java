package org.kernfill.internal.estimators.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.local.PointFit;
import org.kernfill.internal.smoothing.local.SureWindows;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.model.Criterion;

/**
 * The complete-case estimator, Chen and Tang's (3.4), and the imputed one, their (3.5). Each is one local fit: on the
 * observed rows, or on those and the missing rows filled in by the first.
 */
public final class Regression {

    private static final QueryResults NO_IMPUTATIONS = new QueryResults(new double[0], 0, 0);

    private final Job job;
    private final Smoother smoother;
    private final Sample sample;
    private final QueryResults imputations;
    private final double[] response;
    private final LocalSmoother local;
    private volatile @Nullable Slopes lastSlopes;

    public Regression(Job job, Smoother smoother, Sample sample, boolean impute) {
        this.job = job;
        this.smoother = smoother;
        this.sample = sample;
        Responses observed = observed();
        Responses donors = observed;
        int[] missing = sample.missing();
        if (impute && missing.length > 0) {
            imputations = fit(smoother.on(job, observed.rows()), sample.rows().select(missing), observed.values());
            double[] filled = sample.response().clone();
            for (int i = 0; i < missing.length; i++) {
                filled[missing[i]] = imputations.byQuery()[i];
            }
            donors = new Responses(sample.rows(), filled).known();
        } else {
            imputations = NO_IMPUTATIONS;
        }
        response = donors.values();
        local = smoother.on(job, donors.rows());
    }

    private QueryResults fit(LocalSmoother by, Rows queries, double[] values) {
        LocalFits fits = by.fit(job, queries, fit -> fit, values);
        return QueryResults.of(fits.fitted(0), fits);
    }

    public Job job() {
        return job;
    }

    public Sample sample() {
        return sample;
    }

    public Smoother smoother() {
        return smoother;
    }

    /** The value filled in at each row; NaN where there is none. */
    public double[] imputations() {
        double[] byRow = Columns.filled(sample.size(), Double.NaN);
        for (int i = 0; i < imputations.byQuery().length; i++) {
            byRow[sample.missing()[i]] = imputations.byQuery()[i];
        }
        return byRow;
    }

    /** Counts the imputations that met trouble. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (sample.observed().length == 1) {
            warnings.add(Code.TOO_FEW_ROWS.warning(
                    "Only one response is observed, so the fit is that value and it has no score or standard error;"
                            + " check the response's column and the missing markers."));
        }
        String ofMissing = " of the " + sample.missing().length + " missing responses";
        if (imputations.empty() > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning("The window is empty for " + imputations.empty() + ofMissing
                    + ", which are left out and not imputed; " + QueryResults.EMPTY_REMEDY));
        }
        if (imputations.singular() > 0) {
            warnings.add(Code.SINGULAR_FIT.warning("The local fit is singular for " + imputations.singular() + ofMissing
                    + ", which are imputed with fewer terms; " + QueryResults.SINGULAR_REMEDY));
        }
        return warnings;
    }

    public QueryResults fit(Rows queries) {
        return fit(local, queries, response);
    }

    /** The rows of the sample at which {@link #fit(Rows)} might meet trouble. */
    public int[] doubtfulRows() {
        return SureWindows.doubtful(
                smoother.rule(), smoother.degree(), local.donors().rows(), sample.rows());
    }

    /** {@link #fit(Rows)} for single points, from structures that this builds. */
    public Supplier<PointFunction> atPoints() {
        return PointFit.prepare(job, smoother.rule(), local.donors(), smoother.degree(), response);
    }

    public QueryResults slope(Rows queries, int term) {
        Slopes known = lastSlopes;
        if (known == null || !known.areAt(queries)) {
            known = new Slopes(queries, local.fit(job, queries, LocalFit::withSlopes, response));
            lastSlopes = known;
        }
        return QueryResults.of(known.fits.slope(term).clone(), known.fits);
    }

    /** One pass gives the slopes in all terms, and callers ask for one after another. */
    private record Slopes(Rows queries, LocalFits fits) {
        boolean areAt(Rows others) {
            return IntStream.range(0, queries.termCount())
                    .allMatch(term -> Arrays.equals(queries.column(term), others.column(term)));
        }
    }

    /** The fit at every row of the sample, with its leverages if the score can use them. */
    public LocalFits fitAtData() {
        return local.fit(job, sample.rows(), fit -> isOwnAverage() ? fit.withLeverage() : fit, response);
    }

    /** Whether the fit at the data is a weighted mean of the very rows that the score leaves out one by one. */
    private boolean isOwnAverage() {
        return smoother.degree() == 0
                && smoother.rule().variation() == null
                && sample.observed().length == sample.size();
    }

    public double score(Criterion criterion, Supplier<LocalFits> atData) {
        return criterion == Criterion.CV && isOwnAverage()
                ? Scores.fromOwnFits(job, smoother.kernel(), sample.rows(), response, atData.get())
                : smoother.score(job, criterion, sample.rows(), sample.response());
    }

    /** The local share of rows whose response is observed. */
    public QueryResults propensity(BandwidthRule rule, Rows queries) {
        LocalFits fits = Propensities.byKernel(job, rule, queries, sample.rows(), sample);
        return QueryResults.of(fits.fitted(0), fits);
    }

    /** The local average of the squared leave-one-out residuals. */
    public QueryResults conditionalVariance(Rows queries) {
        Responses observed = observed();
        return averageOfSquares(queries, observed.rows(), squaredResiduals(observed));
    }

    /** A local average that is narrowed where the noise varies, and that rounding cannot carry below 0. */
    public QueryResults averageOfSquares(Rows queries, Rows donors, double[] squares) {
        double[] limits =
                VarianceBandwidths.limits(job, sample.kernels(), donors, squares, Columns.ones(squares.length));
        QueryResults averages = fit(smoother.average(job, donors, limits), queries, squares);
        Arrays.setAll(averages.byQuery(), query -> Math.max(0, averages.byQuery()[query]));
        return averages;
    }

    /** The squared leave-one-out residuals. */
    public double[] squaredResiduals(Responses observed) {
        return smoother.rowScores(job, Criterion.CV, observed).squares();
    }

    public Responses observed() {
        Responses all = new Responses(sample.rows(), sample.response());
        return sample.observed().length == sample.size() ? all : all.select(sample.observed());
    }

    /** The observed rows stand among these as they do once {@link Responses#sorted}. */
    public FitDonors donors() {
        double[] values = imputations.byQuery();
        IntStream filled = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .map(i -> sample.missing()[i]);
        Rows both = sample.rows()
                .select(IntStream.concat(Arrays.stream(sample.observed()), filled)
                        .toArray());
        int[] order = both.order(sample.kernels());
        return FitDonors.of(both.select(order), donor -> order[donor] < sample.observed().length);
    }

    public boolean hasImputations() {
        return imputations.byQuery().length > imputations.empty();
    }
}
