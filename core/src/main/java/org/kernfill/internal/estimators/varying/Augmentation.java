package org.kernfill.internal.estimators.varying;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The augmented equations: in every row X becomes wX + (1 − w)Ê[X] and XX′ becomes wXX′ + (1 − w)Ê[XX′], with w = δ/π and
 * Ê the w-weighted local linear fit on the {@link Predictors}.
 */
final class Augmentation {
    private static final int FEWEST_DONORS = 6;

    /** Shrinks a window just enough to shed the rows on its edge, where most compact kernels are 0. */
    private static final double OPEN_WINDOW = 1 - 0x1p-48;

    private Augmentation() {}

    static LocalEquations equations(
            Job job,
            Sample sample,
            CompleteRows complete,
            Predictors predictors,
            ProductKernel kernel,
            List<Warning> warnings) {
        int[] all = IntStream.concat(Arrays.stream(complete.sampleRows()), Arrays.stream(sample.missing()))
                .toArray();
        Rows queries = predictors.rows().select(all);
        Rows donors =
                queries.select(IntStream.range(0, complete.size()).toArray()).withWeights(complete.weights());
        int terms = complete.regressors().count();
        double[] ones = Columns.ones(complete.size());
        double[][] observed = LocalEquations.columns(complete.regressors(), ones);
        double[][] columns = expectations(job, kernel, queries, donors, complete.rowWeights(), observed, warnings);
        for (int term = 0; term < terms; term++) {
            if (predictors.determine(term)) {
                double[] values = Columns.gather(sample.design().columns()[term], all);
                columns[LocalEquations.products(terms) + term] =
                        Columns.shifted(values, -complete.regressors().centre(term));
            }
        }
        takeOutKnownFactors(predictors, terms, columns);
        for (int column = 0; column < columns.length; column++) {
            for (int row = 0; row < complete.size(); row++) {
                double inverse = complete.weights()[row] / complete.rowWeights()[row];
                columns[column][row] = inverse * observed[column][row] + (1 - inverse) * columns[column][row];
            }
        }
        double[] response = Columns.shifted(queries.column(0), -complete.responseCentre());
        for (int column = LocalEquations.products(terms); column < columns.length; column++) {
            columns[column] = Columns.product(columns[column], response);
        }
        return new LocalEquations(queries.terms(1), terms, 1, columns);
    }

    /** Ê[XZ] is Z·Ê[X] for a Z that every row has. */
    private static void takeOutKnownFactors(Predictors predictors, int terms, double[][] columns) {
        int means = LocalEquations.products(terms);
        for (int term = 0; term < terms; term++) {
            for (int other = 0; other <= term; other++) {
                if (predictors.determine(term) || predictors.determine(other)) {
                    columns[LocalEquations.products(term) + other] =
                            Columns.product(columns[means + term], columns[means + other]);
                }
            }
        }
    }

    private static double[][] expectations(
            Job job,
            ProductKernel kernel,
            Rows queries,
            Rows donors,
            double[] rowWeights,
            double[][] observed,
            List<Warning> warnings) {
        LocalFits fits = LocalFit.between(kernel.kernels(), 1, queries, donors, observed)
                .fit(job, Bandwidths.of(kernel.bandwidths()));
        double[] counts = donorCounts(job, kernel, queries, donors.withWeights(multiplicities(rowWeights)));
        int[] sparse = Columns.where(
                queries.size(), row -> counts[row] < FEWEST_DONORS - 0.5 || Double.isNaN(fits.fitted(0)[row]));
        double[][] expected = new double[observed.length][];
        for (int column = 0; column < expected.length; column++) {
            expected[column] = fits.fitted(column);
            double overall = Weighted.mean(observed[column], donors.weights());
            for (int row : sparse) {
                expected[column][row] = overall;
            }
        }
        if (sparse.length > 0) {
            warnings.add(Code.FALLBACK.warning(
                    "The augmentation used the overall mean of the regressors in " + Warnings.rows(sparse.length)
                            + " with fewer than " + FEWEST_DONORS
                            + " complete rows nearby; widen its bandwidths to avoid that."));
        }
        if (fits.singular() > 0) {
            warnings.add(Code.SINGULAR_FIT.warning("The augmentation dropped a slope in the singular windows of "
                    + Warnings.rows(fits.singular()) + "; widen its bandwidths to avoid that."));
        }
        return expected;
    }

    /** Whole weights stand for repeated rows; any others count once each. */
    private static double[] multiplicities(double[] rowWeights) {
        return Arrays.stream(rowWeights)
                .map(Weighted.repeats(rowWeights))
                .map(count -> Math.min(count, FEWEST_DONORS))
                .toArray();
    }

    private static double[] donorCounts(Job job, ProductKernel kernel, Rows queries, Rows donors) {
        double[] counts = new double[queries.size()];
        Kernel each = kernel.kernels().get(0);
        if (!each.isCompact()) {
            Arrays.fill(counts, Columns.sum(donors.weights()));
            return counts;
        }
        double reach = each.weight(0, 1, 1) > 0 ? 1 : OPEN_WINDOW;
        int[] continuous = Terms.continuous(kernel.kernels());
        double[] widths = Arrays.stream(continuous)
                .mapToDouble(term -> kernel.bandwidths()[term] * reach)
                .toArray();
        double logArea = Arrays.stream(widths).map(width -> Math.log(2 * width)).sum();
        SumPlan.of(Pairs.between(
                        Collections.nCopies(widths.length, Kernel.uniform()),
                        queries.terms(continuous),
                        donors.terms(continuous)))
                .run(job, Bandwidths.of(widths), () -> (query, moments, logScale) -> {
                    counts[query] = moments[0] > 0 ? moments[0] * Math.exp(logScale + logArea) : 0;
                });
        return counts;
    }
}
