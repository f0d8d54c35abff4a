package org.kernfill.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.model.Criterion;

/**
 * The complete-case estimator, Chen and Tang's (3.4), and the imputed one, their (3.5). Each is one local fit: on the
 * observed rows, or on those and the missing rows filled in by the first.
 */
public final class Regression {
    /** The number of rows above which a sample {@link #isLarge}. */
    public static final int LARGE = 2000;

    private static final int THIN_CELL = 30;
    private static final Values NO_IMPUTATIONS = new Values(new double[0], 0, 0);

    final Job job;
    final Smoother smoother;
    final Sample sample;
    private final Values imputations;
    private final Responses donors;

    public Regression(Job job, Smoother smoother, Sample sample, boolean impute) {
        this.job = job;
        this.smoother = smoother;
        this.sample = sample;
        Responses observed = observed();
        int[] missing = sample.missing();
        if (impute && missing.length > 0) {
            imputations = smoother.fit(job, sample.rows().select(missing), observed.rows(), observed.values());
            double[] filled = sample.response().clone();
            for (int i = 0; i < missing.length; i++) {
                filled[missing[i]] = imputations.byQuery()[i];
            }
            donors = new Responses(sample.rows(), filled).counted();
        } else {
            imputations = NO_IMPUTATIONS;
            donors = observed;
        }
    }

    public Smoother smoother() {
        return smoother;
    }

    /** The value filled in at each row; NaN where there is none. */
    public double[] imputations() {
        double[] byRow = Values.unknown(sample.size());
        for (int i = 0; i < imputations.byQuery().length; i++) {
            byRow[sample.missing()[i]] = imputations.byQuery()[i];
        }
        return byRow;
    }

    /** Counts the imputations that met trouble. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (sample.observed().length == 1) {
            warnings.add(
                    "Only one response is observed, so the fit is that value and it has no score or standard error;"
                            + " check the response's column and the missing markers.");
        }
        String ofMissing = " of the " + sample.missing().length + " missing responses";
        if (imputations.empty() > 0) {
            warnings.add("The window is empty for " + imputations.empty() + ofMissing
                    + ", which are left out and not imputed; " + Values.EMPTY_MEND);
        }
        if (imputations.singular() > 0) {
            warnings.add("The local fit is singular for " + imputations.singular() + ofMissing
                    + ", which are imputed with fewer terms; " + Values.SINGULAR_MEND);
        }
        return warnings;
    }

    public Values fit(Rows queries) {
        return smoother.fit(job, queries, donors.rows(), donors.values());
    }

    public Values slope(Rows queries, int term) {
        return smoother.slope(job, queries, donors.rows(), donors.values(), term);
    }

    public double score(Criterion criterion) {
        return smoother.score(job, criterion, sample.rows(), sample.response());
    }

    /** The local share of rows whose response is observed. */
    public Values propensity(Rows queries) {
        double[] isObserved = new double[sample.size()];
        for (int row : sample.observed()) {
            isObserved[row] = 1;
        }
        Responses indicators = new Responses(sample.rows(), isObserved).counted();
        return localAverage(queries, indicators, 1);
    }

    /** The local average of the squared leave-one-out residuals. */
    public Values conditionalVariance(Rows queries) {
        return localAverage(queries, squaredResiduals(observed()), Double.POSITIVE_INFINITY);
    }

    /** Of values from 0 to a limit, whose average rounding can carry just outside. */
    Values localAverage(Rows queries, Responses responses, double limit) {
        Values averages = smoother.average().fit(job, queries, responses.rows(), responses.values());
        double[] values = averages.byQuery();
        for (int query = 0; query < values.length; query++) {
            values[query] = Math.max(0, Math.min(limit, values[query]));
        }
        return averages;
    }

    Responses squaredResiduals(Responses observed) {
        double[] fits = smoother.leaveOneOut(job, observed.rows(), observed.values());
        return new Responses(observed.rows(), observed.squaredResiduals(fits));
    }

    Responses observed() {
        Responses all = new Responses(sample.rows(), sample.response());
        return sample.observed().length == sample.size() ? all : all.select(sample.observed());
    }

    /** The missing rows that have been filled in. */
    int[] imputedRows() {
        double[] values = imputations.byQuery();
        int[] rows = new int[values.length - imputations.empty()];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                rows[count++] = sample.missing()[i];
            }
        }
        return rows;
    }

    /** Counts the queries whose cell has too few observed rows for a band to keep its level. */
    public List<String> thinCellWarnings(Rows queries, String noun) {
        int[] discrete = KernelFacts.discreteTerms(sample.kernels());
        Map<List<Double>, Integer> counts = new HashMap<>();
        for (int row : sample.observed()) {
            counts.merge(cell(sample.rows(), row, discrete), 1, Integer::sum);
        }
        long thin = IntStream.range(0, queries.size())
                .filter(query -> counts.getOrDefault(cell(queries, query, discrete), 0) < THIN_CELL)
                .count();
        return thin == 0
                ? List.of()
                : List.of("The band may cover far less often than its level at " + thin + " of the " + queries.size()
                        + " " + noun + ", whose cell has fewer than " + THIN_CELL
                        + " observed rows; merge rare levels, or use standard errors there.");
    }

    private static List<Double> cell(Rows rows, int row, int[] discrete) {
        return Arrays.stream(discrete)
                .mapToObj(term -> rows.column(term)[row] + 0.0)
                .toList();
    }

    public boolean hasImputations() {
        return imputations.byQuery().length > imputations.empty();
    }

    /** Whether work that passes over all pairs for every row, or for every resample, is out of reach. */
    public boolean isLarge() {
        return sample.observed().length + sample.missing().length > LARGE;
    }
}
