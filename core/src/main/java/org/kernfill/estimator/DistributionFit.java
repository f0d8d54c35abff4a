package org.kernfill.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.internal.estimators.distribution.ConditionalDistribution;
import org.kernfill.internal.estimators.distribution.Distribution;
import org.kernfill.internal.estimators.distribution.DistributionIntervals;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.average.SparseRule;
import org.kernfill.internal.smoothing.sample.Queries;

/**
 * The result of {@link KernelDistribution}. Point estimates are look-ups. Intervals cost two passes over the pairs for
 * each batch of values, so ask for all of them in one call.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class DistributionFit extends Fit {
    private final transient ObservedDonors donors;
    private final transient KernelDistribution.Method method;
    private final transient SparseRule rule;
    private final transient Distribution distribution;
    private final transient double level;

    DistributionFit(
            DonorSetup setup,
            KernelDistribution.Method method,
            SparseRule rule,
            Distribution distribution,
            double level) {
        super(setup.basis(distribution.warnings()));
        this.donors = setup.donors;
        this.method = method;
        this.rule = rule;
        this.distribution = distribution;
        this.level = level;
    }

    @Override
    public KernelDistribution recipe() {
        return (KernelDistribution) super.recipe();
    }

    /** Returns G(value). */
    public double cdf(double value) {
        return distribution.function().at(checkValue(value));
    }

    /** Returns the smallest of {@link #jumps()} at which G reaches the probability; NaN if trimming keeps it lower. */
    public double quantile(double probability) {
        return distribution.function().quantile(checkProbability(probability));
    }

    /** Returns where G steps, in rising order: the distinct observed responses, and any linear imputations. */
    public double[] jumps() {
        return distribution.function().jumps().clone();
    }

    /** Returns the number of missing rows whose window is empty or sparse, which fall back or are trimmed. */
    public int sparseRows() {
        return distribution.sparseRows();
    }

    /** Returns G at each value with an interval on the logit scale that allows for bias. There is none where G is 0 or 1. */
    public Estimates cdfIntervals(double... values) {
        return estimates(DistributionIntervals.ofCdf(distribution, checkValues(values), level));
    }

    /**
     * Returns each quantile with Woodruff's interval : G's interval at the quantile, read back through G. Where that starts
     * below 0 the lower limit is the smallest observed response. The upper one is NaN where G never gets as high, and both
     * are where G is 1 at the quantile. The standard error is the width over 2z.
     */
    public Estimates quantileIntervals(double... probabilities) {
        return estimates(DistributionIntervals.ofQuantiles(distribution, checkProbabilities(probabilities), level));
    }

    /**
     * Returns G(y | x) = Σ w 1(Y ≤ y) at the rows of a table, as one result for each value y. Rows are treated like
     * missing ones, but a trimmed row is NaN.
     */
    public List<Prediction> conditionalCdf(Table at, double... values) {
        double[] checked = checkValues(values);
        return conditional(at, given -> given.cdf(checked));
    }

    /**
     * Returns the quantiles of G(y | x) at the rows of a table, as one result for each probability. Each row costs time
     * in proportion to the observed rows.
     */
    public List<Prediction> conditionalQuantiles(Table at, double... probabilities) {
        double[] checked = checkProbabilities(probabilities);
        return conditional(at, given -> given.quantiles(checked));
    }

    /**
     * Returns {@link #conditionalCdf} of one value, made ready for single points. Each call builds a new predictor, so keep
     * it. Under a kernel of order 4, each point costs a pass over the observed rows.
     */
    public Predictor conditionalCdfPredictor(double value) {
        requireKernelMethod();
        return new Predictor(this, ConditionalDistribution.cdfAtPoints(donors, rule, checkValue(value)));
    }

    private void requireKernelMethod() {
        if (method != KernelDistribution.Method.KERNEL) {
            throw new InvalidInputException("A comparator has no conditional distribution; use the kernel estimator.");
        }
    }

    private List<Prediction> conditional(Table at, Function<ConditionalDistribution, double[][]> reading) {
        requireKernelMethod();
        Queries queries = queries(at);
        ConditionalDistribution given = new ConditionalDistribution(donors, queries.rows(), rule);
        List<Warning> warnings = join(queries.warnings(), given.warnings());
        return Arrays.stream(reading.apply(given))
                .map(column -> new Prediction(queries.expand(column), warnings))
                .toList();
    }

    private static Estimates estimates(DistributionIntervals intervals) {
        return new Estimates(intervals.estimates(), intervals.warnings());
    }

    private static double[] checkValues(double[] values) {
        return Arrays.stream(Options.required("values", values))
                .map(DistributionFit::checkValue)
                .toArray();
    }

    private static double[] checkProbabilities(double[] probabilities) {
        return Arrays.stream(Options.required("probabilities", probabilities))
                .map(DistributionFit::checkProbability)
                .toArray();
    }

    private static double checkValue(double value) {
        if (Double.isNaN(value)) {
            throw new InvalidInputException("A value for the distribution function is NaN; expected a number.");
        }
        return value;
    }

    private static double checkProbability(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new InvalidInputException("A quantile's probability is " + probability
                    + "; expected a number from 0 to 1, such as 0.5 for the median.");
        }
        return probability;
    }
}
