package org.kernfill.internal.estimators.varying.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.estimators.varying.CompleteRows;
import org.kernfill.internal.estimators.varying.VaryingModel;
import org.kernfill.internal.estimators.varying.Warnings;
import org.kernfill.internal.estimators.varying.regressors.BinnedSmoother;
import org.kernfill.internal.estimators.varying.regressors.RegressorSmoother;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * The goodness-of-fit test: T = WRSS₀/WRSS₁ − 1, against its values on the null fit plus resampled errors. After a
 * search for the bandwidth, the wild bootstrap compares the best of a {@link TestLadder} instead.
 */
public final class LackOfFit {
    /** Residuals whose squares are less than this share of the response's are rounding error. */
    private static final double EXACT_FIT = 1e-20;

    /** Statistics this close are equal but for rounding, which must not decide a p-value. */
    static final double TIED = 1e-10;

    /** A row that the null fit all but interpolates has no residual left to scale up. */
    private static final double LEAST_FREEDOM = 0.01;

    /** The numbers that the smoothers of a ladder may hold at once: 128 MB. */
    private static final long LADDER_VALUES = 1 << 24;

    private static final int MOST_UNBINNED_ROWS = 1000;

    /** About what a ladder costs for each row, term and resample, in pair evaluations. */
    private static final double ROW_COST = 20;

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
    private final boolean searched;
    private final RegressorSmoother smoother;
    private final double[] weights;
    private final double totalWeight;
    private final List<Warning> warnings = new ArrayList<>();

    public LackOfFit(VaryingModel model, Resampling resampling, boolean searched) {
        this.searched = searched;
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
        if (!resampling.wild()) {
            warnings.add(Code.UNCALIBRATED.warning(
                    "The residual bootstrap rejects a true null too often if the noise varies or the bandwidth was"
                            + " searched; use the wild bootstrap unless the aim is to follow the paper."));
        }
        int singular = smoother.singular(model.weighted.fullRank());
        if (singular > 0) {
            warnings.add(Code.SINGULAR_FIT.warning("The test dropped terms in the singular windows of "
                    + Warnings.rows(singular) + ", where residuals understate the errors; widen the bandwidth."));
        }
    }

    public Outcome polynomial(int degree) {
        long unknowns = (degree + 1L) * complete.regressors().count();
        if (unknowns >= complete.size()) {
            throw new InvalidInputException("Polynomials of degree " + degree + " have " + unknowns
                    + " coefficients in all, but there are only " + complete.size()
                    + " complete rows; test a smaller model.");
        }
        return against(NullModel.polynomial(model.job, complete, weights, degree));
    }

    /** The coefficients held constant, by position. */
    public Outcome constant(int[] terms) {
        return against(NullModel.partlyConstant(
                job.quiet(), model.weighted.kernel, model.bandwidth, complete, weights, terms));
    }

    /** The fitter is called on this thread, with copies. */
    public Outcome family(Fitter fitter) {
        return against(NullModel.given(complete, centred -> {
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
        double[] nullResiduals = nullModel.residuals(response)[0];
        double wrss = wrss(residuals);
        double wrssNull = wrss(nullResiduals);
        if (wrss <= EXACT_FIT * wrss(response)) {
            warnings.add(Code.DEGENERATE_TEST.warning(
                    "The varying coefficients fit every row exactly, which leaves no errors to test against;"
                            + " widen the bandwidth, or check that the response is not computed from the regressors."));
            return new Outcome(wrssNull, wrss, Double.NaN, Double.NaN, warnings);
        }
        double statistic = wrssNull / wrss - 1;

        if (Math.abs(statistic) < TIED) {
            warnings.add(Code.DEGENERATE_TEST.warning(
                    "The null hypothesis gives the same fit as the varying coefficients, so the test has no power;"
                            + " test a smaller model, or narrow the bandwidth."));
        }
        double[] nullFit = Columns.plus(response, -1, nullResiduals);
        ResidualDraws errors = resampling.wild()
                ? ResidualDraws.wild(overFreedom(nullResiduals, nullModel.leverages()))
                : ResidualDraws.pooled(residuals, complete.rowWeights());
        double[] ladder = searched && resampling.wild()
                ? TestLadder.of(
                        model.weighted.kernel,
                        complete.index(),
                        nullModel.tested().count())
                : new double[0];
        double[] compared = ladder.length == 0
                ? atOwnBandwidth(nullModel, nullFit, errors, statistic)
                : overLadder(nullModel, nullFit, errors, nullResiduals, ladder);
        double least = compared[0] - TIED * (1 + Math.abs(compared[0]));
        long smaller = Arrays.stream(compared).filter(value -> value < least).count();
        return new Outcome(wrssNull, wrss, statistic, (compared.length - smaller) / (double) compared.length, warnings);
    }

    private static double[] overFreedom(double[] residuals, double[] leverages) {
        double[] errors = new double[residuals.length];
        Arrays.setAll(errors, row -> residuals[row] / Math.sqrt(Math.max(LEAST_FREEDOM, 1 - leverages[row])));
        return errors;
    }

    /** T in the data, and then in each resample. */
    private double[] atOwnBandwidth(NullModel nullModel, double[] nullFit, ResidualDraws errors, double statistic) {
        double[] statistics = new double[1 + resampling.count()];
        statistics[0] = statistic;
        resample(nullFit, errors, (first, responses) -> {
            double[][] free = smoother.residuals(job.quiet(), responses);
            double[][] held = nullModel.residuals(responses);
            for (int draw = 0; draw < responses.length; draw++) {
                statistics[1 + first + draw] = wrss(held[draw]) / wrss(free[draw]) - 1;
            }
        });
        return statistics;
    }

    /**
     * The largest standardised log(1 + T) in the data, and then in each resample. Each rung smooths the null fit's
     * residuals, so that a wide one is not charged with the curves that the null hypothesis allows.
     */
    private double[] overLadder(
            NullModel nullModel, double[] nullFit, ResidualDraws errors, double[] nullResiduals, double[] ladder) {
        double[][] statistics = new double[ladder.length][1 + resampling.count()];
        int atOnce = (int) Math.max(
                1, LADDER_VALUES / complete.size() / (2L * nullModel.tested().count() + 8));
        for (int from = 0; from < ladder.length; from += atOnce) {
            int lowest = from;
            List<UnaryOperator<double[][]>> rungs = Arrays.stream(ladder, from, Math.min(ladder.length, from + atOnce))
                    .mapToObj(bandwidth -> rung(bandwidth, nullModel.tested()))
                    .toList();
            Resamples.Batches scorer = (first, held) -> {
                double[] ofNull = wrss(held);
                for (int rung = 0; rung < rungs.size(); rung++) {
                    double[] free = wrss(rungs.get(rung).apply(held));
                    for (int k = 0; k < held.length; k++) {
                        statistics[lowest + rung][first + k] = Math.log(ofNull[k] / free[k]);
                    }
                }
            };
            scorer.accept(0, new double[][] {nullResiduals});
            resample(nullFit, errors, (first, responses) -> scorer.accept(1 + first, nullModel.residuals(responses)));
        }
        return TestLadder.largestStandardised(statistics);
    }

    /**
     * Takes responses to their residuals. A rung may be any smoother that does not depend on the response, since the data
     * and the resamples go through the same one, so a large sample takes a binned one.
     */
    private UnaryOperator<double[][]> rung(double bandwidth, Regressors tested) {
        // Each batch alone may be too small to repay the vector loops.
        Job quiet = job.quiet().forCost(ROW_COST * complete.size() * tested.count() * resampling.count());
        Kernel kernel = model.weighted.kernel;
        if (complete.size() > MOST_UNBINNED_ROWS) {
            BinnedSmoother binned = new BinnedSmoother(quiet, kernel, bandwidth, complete.rows(), tested);
            return responses -> binned.residuals(quiet, responses);
        }
        RegressorSmoother exact = RegressorSmoother.fitting(quiet, kernel, bandwidth, complete.rows(), tested);
        return responses -> exact.residuals(quiet, responses);
    }

    private void resample(double[] nullFit, ResidualDraws errors, Resamples.Batches consumer) {
        errors.inBatches(
                job, resampling, (long) complete.size() * complete.regressors().count(), (first, batch) -> {
                    Arrays.setAll(batch, draw -> Columns.plus(nullFit, 1, batch[draw]));
                    consumer.accept(first, batch);
                });
    }

    private double[] wrss(double[][] residuals) {
        return Arrays.stream(residuals).mapToDouble(this::wrss).toArray();
    }

    private double wrss(double[] residuals) {
        return Columns.sumOfSquares(residuals, weights) / totalWeight;
    }
}
