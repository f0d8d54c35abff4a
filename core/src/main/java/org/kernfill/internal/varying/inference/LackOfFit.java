package org.kernfill.internal.varying.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.smooth.regressors.RegressorSmoother;
import org.kernfill.internal.varying.CompleteRows;
import org.kernfill.internal.varying.VaryingModel;
import org.kernfill.internal.varying.Warnings;

/** The goodness-of-fit test: T = WRSS₀/WRSS₁ − 1, against its values on the null fit plus resampled errors. */
public final class LackOfFit {
    /** Residuals whose squares are less than this share of the response's are rounding error. */
    private static final double EXACT_FIT = 1e-20;

    /** Statistics this close are equal but for rounding, which must not decide a p-value. */
    private static final double TIED = 1e-10;

    /** The weighted residual sums of squares over the total row weight, and the test on them. */
    public record Outcome(double wrssNull, double wrss, double statistic, double pValue, List<Warning> warnings) {}

    /** Fitted values from the index, the regressors by column, the response and the weights of the complete rows. */
    public interface Fitter {
        double[] fitted(double[] index, double[][] regressors, double[] response, double[] weights);
    }

    private final VaryingModel model;
    private final Job job;
    private final CompleteRows complete;
    private final Resampling resampling;
    private final RegressorSmoother smoother;
    private final double[] weights;
    private final double totalWeight;
    private final List<Warning> warnings = new ArrayList<>();

    public LackOfFit(VaryingModel model, Resampling resampling) {
        this.model = model;
        this.job = model.job;
        this.complete = model.weighted.complete;
        this.resampling = resampling;
        smoother = RegressorSmoother.fitting(
                job, model.weighted.kernel, model.bandwidth, complete.rows(), complete.regressors());
        totalWeight = Columns.sum(model.weighted.sample.rows().weights());
        weights = new double[complete.size()];
        Arrays.setAll(weights, row -> smoother.isEmpty(row) ? 0 : complete.weights()[row]);
        int empty = (int) Arrays.stream(weights).filter(weight -> weight == 0).count();
        if (empty > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning("The test leaves out " + Warnings.rows(empty)
                    + " whose own window is empty; choose another kernel or bandwidth to keep them."));
        }
        if (smoother.singular() > 0) {
            warnings.add(Code.SINGULAR_FIT.warning(
                    "The test dropped terms in the singular windows of " + Warnings.rows(smoother.singular())
                            + ", where residuals understate the errors; widen the bandwidth."));
        }
    }

    public Outcome polynomial(int degree) {
        long unknowns = (degree + 1L) * complete.regressors().count();
        if (unknowns >= complete.size()) {
            throw new InvalidInputException("Polynomials of degree " + degree + " have " + unknowns
                    + " coefficients in all, but there are only " + complete.size()
                    + " complete rows; test a smaller model.");
        }
        return against(NullModel.polynomial(complete, weights, degree));
    }

    /** The coefficients held constant, by position. */
    public Outcome constant(int[] terms) {
        return against(NullModel.partlyConstant(
                job.quiet(), model.weighted.kernel, model.bandwidth, complete, weights, terms));
    }

    /** The fitter is called on this thread, with copies. */
    public Outcome family(Fitter fitter) {
        return against(NullModel.eachBy(centred -> {
            double[] response = Columns.shifted(centred, complete.responseCentre());
            double[][] columns = new double[complete.regressors().count()][];
            Arrays.setAll(columns, term -> complete.regressors().given(term).clone());
            double[] fitted = fitter.fitted(complete.index().clone(), columns, response.clone(), weights.clone());
            if (fitted == null
                    || fitted.length != response.length
                    || !Arrays.stream(fitted).allMatch(Double::isFinite)) {
                throw new InvalidInputException("The null family must return " + response.length
                        + " finite fitted values, one for each complete row, but returned "
                        + (fitted == null ? "null" : fitted.length + ", not all finite or not as many") + ".");
            }
            return Columns.plus(response, -1, fitted);
        }));
    }

    private Outcome against(NullModel nullModel) {
        double[] response = complete.response();
        double[] residuals = smoother.residuals(job, response)[0];
        double[] nullResiduals = nullModel.residuals(new double[][] {response})[0];
        double wrss = wrss(residuals);
        double wrssNull = wrss(nullResiduals);
        if (wrss <= EXACT_FIT * wrss(response)) {
            warnings.add(Code.DEGENERATE_TEST.warning(
                    "The varying coefficients fit every row exactly, which leaves no errors to test against;"
                            + " widen the bandwidth, or check that the response is not computed from the regressors."));
            return new Outcome(wrssNull, wrss, Double.NaN, Double.NaN, warnings);
        }
        double statistic = wrssNull / wrss - 1;
        double least = statistic - TIED * (1 + statistic);
        if (Math.abs(statistic) < TIED) {
            warnings.add(Code.DEGENERATE_TEST.warning(
                    "The null hypothesis gives the same fit as the varying coefficients, so the test has no power;"
                            + " test a smaller model, or narrow the bandwidth."));
        }
        double[] nullFit = Columns.plus(response, -1, nullResiduals);
        ResidualDraws errors = resampling.wild()
                ? ResidualDraws.wild(residuals)
                : ResidualDraws.pooled(residuals, complete.rowWeights());
        long[] asLarge = {0};
        errors.inBatches(
                job, resampling, (long) complete.size() * complete.regressors().count(), batch -> {
                    Arrays.setAll(batch, draw -> Columns.plus(nullFit, 1, batch[draw]));
                    double[][] free = smoother.residuals(job.quiet(), batch);
                    double[][] held = nullModel.residuals(batch);
                    for (int draw = 0; draw < batch.length; draw++) {
                        asLarge[0] += wrss(held[draw]) / wrss(free[draw]) - 1 < least ? 0 : 1;
                    }
                });
        return new Outcome(wrssNull, wrss, statistic, (1 + asLarge[0]) / (resampling.count() + 1.0), warnings);
    }

    private double wrss(double[] residuals) {
        return Columns.sumOfSquares(residuals, weights) / totalWeight;
    }
}
