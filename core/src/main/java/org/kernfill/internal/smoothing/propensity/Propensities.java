package org.kernfill.internal.smoothing.propensity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Propensity;

/** Each row's probability of being complete, raised to the floor. Only rows of positive weight are counted. */
public final class Propensities {
    private static final double FLOOR_FRACTION = 0.1;

    /** A row counts in its own kernel estimate, so up to this share of lone incomplete rows near 0 is no sign of trouble. */
    private static final double LONE_SHARE = 0.03;

    private final double[] values;
    private final double smallest;
    private final int floored;
    private final List<Warning> warnings;

    private Propensities(double[] values, double floor, Sample sample, boolean byKernel, List<Warning> warnings) {
        double[] weights = sample.rows().weights();
        boolean changesWeights = Arrays.stream(sample.observed()).anyMatch(row -> values[row] < floor);
        double least = 1;
        int count = 0;
        for (int row = 0; row < values.length; row++) {
            if (weights[row] > 0 && values[row] < least) {
                least = values[row];
            }
            if (values[row] < floor) {
                values[row] = floor;
                count += weights[row] > 0 ? 1 : 0;
            }
        }
        if (count
                > (byKernel && !changesWeights
                        ? LONE_SHARE * (sample.observed().length + sample.missing().length)
                        : 0)) {
            warnings.add(Code.PROPENSITY_FLOOR.warning(String.format(
                    Locale.ROOT,
                    "The propensity floor of %.3g acts on %d row(s), the smallest being %.3g: complete rows are scarce"
                            + " there. Widen the propensity's bandwidths, or leave that region out.",
                    floor,
                    count,
                    least)));
        }
        this.values = values;
        this.smallest = least;
        this.floored = count;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Follows a recipe.
     *
     * @param rule the kernels of the columns of {@code rows}, with the bandwidths to use unless the recipe has some
     * @param rows what the propensity depends on, for each row of the sample
     * @param guided whether a kernel estimate corrects a logistic one, which wide windows cannot bias where it is right
     */
    public static Propensities estimate(
            Job job, Propensity recipe, BandwidthRule rule, Rows rows, Sample sample, boolean guided) {
        double[] weights = rows.weights();
        double share = Weighted.mean(sample.completeness(), weights);
        List<Warning> warnings = new ArrayList<>();
        double[] raw =
                switch (recipe.method()) {
                    case NONE -> Columns.ones(rows.size());
                    case KERNEL -> smoothed(job, ruleOf(recipe, rule), rows, sample, share, guided, warnings);
                    case LOGISTIC -> logistic(rule.kernel(), rows, sample, share, warnings);
                    case GIVEN -> given(recipe, sample);
                };
        Propensities result = new Propensities(
                raw,
                recipe.floor().orElse(FLOOR_FRACTION * share),
                sample,
                recipe.method() == Propensity.Method.KERNEL,
                warnings);
        for (int row : sample.observed()) {
            if (result.values[row] == 0) {
                throw new InvalidInputException("The propensity is 0 in " + sample.describeRow(row)
                        + ", which is complete, so its weight would be infinite; set a propensity floor above 0.");
            }
        }
        return result;
    }

    /** Follows a recipe on the sample's own terms. */
    public static Propensities estimate(Job job, Propensity recipe, BandwidthRule rule, Sample sample) {
        return estimate(job, recipe, rule, sample.rows(), sample, false);
    }

    /** By row, after the floor. A given value may be NaN on a row that is incomplete or has no weight. */
    public double[] values() {
        return values;
    }

    /**
     * For a logistic fit to these rows: an influence function less its projection on the fit's score, which is what
     * estimating the propensities takes out of it.
     */
    public double[] lessProjectionOnScore(double[] influence, Sample sample) {
        double[] weights = sample.rows().weights();
        double[] score = Columns.plus(sample.completeness(), -1, values);
        double[] weighted = Columns.product(weights, score);
        double[] centred = Columns.shifted(influence, -Weighted.mean(influence, weights));
        double[] factors = new MainEffects(sample.kernels(), sample.rows())
                .project(Columns.product(weighted, score), Columns.product(weighted, centred));
        return Columns.plus(centred, -1, Columns.product(factors, score));
    }

    /** The smallest value before the floor. */
    public double smallest() {
        return smallest;
    }

    /** The number of rows raised to the floor. */
    public int floored() {
        return floored;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** The local share of complete rows, under the kernels of order 2. */
    public static LocalFits byKernel(Job job, BandwidthRule rule, Rows queries, Rows rows, Sample sample) {
        LocalFits fits = LocalFit.between(rule.order2().kernels(), 0, queries, rows, sample.completeness())
                .fit(job, rule.at(job, queries, false));
        Arrays.setAll(fits.fitted(0), query -> Math.max(0, Math.min(1, fits.fitted(0)[query])));
        return fits;
    }

    private static BandwidthRule ruleOf(Propensity recipe, BandwidthRule rule) {
        try {
            return recipe.bandwidths()
                    .map(given -> BandwidthRule.fixed(ProductKernel.of(rule.kernels(), given)))
                    .orElse(rule);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException("In the propensity bandwidths: " + refusal.getMessage());
        }
    }

    private static double[] smoothed(
            Job job,
            BandwidthRule rule,
            Rows rows,
            Sample sample,
            double share,
            boolean guided,
            List<Warning> warnings) {
        if (share == 1) {
            return Columns.ones(rows.size());
        }
        double[] fitted = guided
                ? GuidedPropensity.of(job, rule, rows, sample, FLOOR_FRACTION * FLOOR_FRACTION * share)
                : byKernel(job, rule, rows, rows, sample).fitted(0);
        int empty = 0;
        for (int row = 0; row < fitted.length; row++) {
            if (Double.isNaN(fitted[row])) {
                fitted[row] = share;
                empty += rows.weights()[row] > 0 ? 1 : 0;
            }
        }
        if (empty > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning(
                    "The propensity has an empty window at " + empty + " row(s), which take the overall share of"
                            + " complete rows; choose a kernel that has weight there, such as gamma."));
        }
        return fitted;
    }

    private static double[] logistic(
            ProductKernel kernel, Rows rows, Sample sample, double share, List<Warning> warnings) {
        if (share == 1) {
            return Columns.ones(rows.size());
        }
        Logistic fit = Logistic.fit(kernel.kernels(), rows, sample);
        if (fit.separated() > 0) {
            warnings.add(
                    Code.SEPARATION.warning("The logistic propensity shows separation: it predicts " + fit.separated()
                            + " row(s) perfectly, which take their limit of 0 or 1. Merge rare levels, or use the kernel"
                            + " propensity."));
        }
        return fit.probabilities();
    }

    private static double[] given(Propensity recipe, Sample sample) {
        Table table = sample.table();
        String source = recipe.column().map(name -> " in column '" + name + "'").orElse("");
        double[] all = recipe.values()
                .orElseGet(() -> table.column(recipe.column().orElseThrow()).numbers());
        if (all.length != table.rows()) {
            throw new InvalidInputException("There are " + all.length + " given propensities for " + table.rows()
                    + " rows; give one for each row.");
        }
        double[] values = sample.select(all);
        for (int row = 0; row < values.length; row++) {
            double value = values[row];
            boolean needed = sample.isComplete(row) && sample.rows().weights()[row] > 0;
            if (Double.isNaN(value) ? needed : (value < 0 || value > 1)) {
                throw new InvalidInputException("The propensity" + source + " is "
                        + (Double.isNaN(value) ? "missing" : value) + " in " + sample.describeRow(row)
                        + "; expected a probability from 0 to 1.");
            }
        }
        return values;
    }
}
