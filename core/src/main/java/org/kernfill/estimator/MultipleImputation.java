package org.kernfill.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.kernfill.InvalidInputException;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.numeric.Wilson;
import org.kernfill.internal.smoothing.average.DonorDraws;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.model.Estimate;
import org.kernfill.model.PooledEstimate;

/** Completed copies of a response, whose differences carry the uncertainty of imputing. Immutable and thread-safe. */
public final class MultipleImputation implements Warned {
    private final Sample sample;
    private final int[] gaps;
    private final DonorDraws draws;
    private final int copies;
    private final List<Warning> warnings;

    MultipleImputation(Sample sample, int[] gaps, DonorDraws draws, int copies, List<Warning> warnings) {
        this.warnings = warnings;
        this.sample = sample;
        this.gaps = gaps;
        this.draws = draws;
        this.copies = copies;
    }

    /** Returns the number of copies. */
    public int copies() {
        return copies;
    }

    /** Returns one copy, counted from 0: a value for each row of the table, with NaN where a covariate is lacking. */
    public double[] values(int copy) {
        return sample.expand(completed(checked(copy)));
    }

    /** Returns one copy of a categorical response, with the drawn levels in its gaps. */
    public Column levels(int copy) {
        int[] donors = draws.donors(checked(copy));
        int[] drawn = new int[sample.tableRows()];
        Arrays.fill(drawn, -1);
        double[] codes = sample.levels().codes();
        for (int gap = 0; gap < gaps.length && codes.length > 0; gap++) {
            drawn[sample.tableRow(gaps[gap])] = (int) codes[sample.tableRow(sample.observed()[donors[gap]])];
        }
        return sample.fillLevels(row -> drawn[row]);
    }

    private int checked(int copy) {
        if (copy < 0 || copy >= copies) {
            throw new InvalidInputException("copy is " + copy + "; expected 0 to " + (copies - 1));
        }
        return copy;
    }

    /** Pools the weighted mean of the response by Rubin's rules, which need two or more copies and rows. A response of zeros and ones is pooled {@link PooledEstimate#asShare as a share}. */
    public PooledEstimate mean() {
        double[] weights = sample.rows().weights();
        double[] means = new double[copies];
        double[] errors = new double[copies];
        for (int copy = 0; copy < copies; copy++) {
            double[] values = completed(copy);
            means[copy] = Weighted.mean(values, weights);
            errors[copy] = Weighted.standardError(values, weights);
        }
        int[] observed = sample.observed();
        PooledEstimate pooled = PooledEstimate.of(means, errors, observed.length + sample.missing().length - 1.0);
        return Wilson.isBinary(Columns.gather(sample.response(), observed))
                ? pooled.asShare(Weighted.effectiveSize(Columns.gather(weights, observed)))
                : pooled;
    }

    /** Runs an analysis on the {@link #values} of each copy, and pools its estimates and standard errors. */
    public PooledEstimate pool(Function<double[], Estimate> analysis) {
        Options.required("analysis", analysis);
        double[] estimates = new double[copies];
        double[] errors = new double[copies];
        for (int copy = 0; copy < copies; copy++) {
            Estimate estimate = analysis.apply(values(copy));
            estimates[copy] = estimate.value();
            errors[copy] = estimate.standardError();
        }
        return PooledEstimate.of(estimates, errors);
    }

    /** Counts the rows that were drawn from their nearest neighbours, and says if pooled intervals may fall short. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "MultipleImputation[copies=" + copies + ", gaps=" + gaps.length + "]";
    }

    private double[] completed(int copy) {
        double[] values = sample.response().clone();
        int[] donors = draws.donors(copy);
        for (int gap = 0; gap < gaps.length; gap++) {
            values[gaps[gap]] = values[sample.observed()[donors[gap]]];
        }
        return values;
    }
}
