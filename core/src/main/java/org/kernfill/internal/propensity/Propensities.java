package org.kernfill.internal.propensity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Propensity;

/** Each row's probability of being complete, raised to the floor. Only rows of positive weight are counted. */
public final class Propensities {
    private static final double FLOOR_FRACTION = 0.1;

    private final double[] values;
    private final double smallest;
    private final int floored;
    private final List<String> warnings;

    private Propensities(double[] values, double floor, double[] weights, List<String> warnings) {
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
        if (count > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The propensity floor of %.3g acts on %d row(s), the smallest being %.3g: complete rows are scarce"
                            + " there. Widen the propensity's bandwidths, or leave that region out.",
                    floor,
                    count,
                    least));
        }
        this.values = values;
        this.smallest = least;
        this.floored = count;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Follows a recipe.
     *
     * @param kernel the kernels of the columns of {@code rows}, with the bandwidths to use unless the recipe has some
     * @param tableRows where each row stands in {@code table}, for given probabilities and for messages
     */
    public static Propensities estimate(
            Job job,
            Propensity recipe,
            ProductKernel kernel,
            Rows rows,
            boolean[] observed,
            Table table,
            int[] tableRows) {
        double[] weights = rows.weights();
        double share = observedShare(observed, weights);
        List<String> warnings = new ArrayList<>();
        double[] raw =
                switch (recipe.method()) {
                    case NONE -> Rows.ones(rows.size());
                    case KERNEL -> smoothed(job, kernelOf(recipe, kernel), rows, observed, share, warnings);
                    case LOGISTIC -> logistic(kernel, rows, observed, share, warnings);
                    case GIVEN -> given(recipe, observed, weights, table, tableRows);
                };
        Propensities result = new Propensities(raw, recipe.floor().orElse(FLOOR_FRACTION * share), weights, warnings);
        for (int row = 0; row < raw.length; row++) {
            if (observed[row] && weights[row] > 0 && result.values[row] == 0) {
                throw new InvalidInputException("The propensity is 0 in " + table.describeRow(tableRows[row])
                        + ", which is complete, so its weight would be infinite; set a propensity floor above 0.");
            }
        }
        return result;
    }

    /** By row, after the floor. A given value may be NaN on a row that is incomplete or has no weight. */
    public double[] values() {
        return values;
    }

    /** The smallest value before the floor. */
    public double smallest() {
        return smallest;
    }

    /** The number of rows raised to the floor. */
    public int floored() {
        return floored;
    }

    public List<String> warnings() {
        return warnings;
    }

    private static double observedShare(boolean[] observed, double[] weights) {
        double complete = 0;
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            complete += observed[row] ? weights[row] : 0;
            total += weights[row];
        }
        return complete / total;
    }

    private static ProductKernel kernelOf(Propensity recipe, ProductKernel kernel) {
        try {
            return ProductKernel.of(kernel.kernels(), recipe.bandwidths().orElse(kernel.bandwidths()))
                    .order2();
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException("In the propensity bandwidths: " + refusal.getMessage());
        }
    }

    private static double[] smoothed(
            Job job, ProductKernel kernel, Rows rows, boolean[] observed, double share, List<String> warnings) {
        if (share == 1) {
            return Rows.ones(rows.size());
        }
        double[] indicator = new double[rows.size()];
        for (int row = 0; row < indicator.length; row++) {
            indicator[row] = observed[row] ? 1 : 0;
        }
        double[] fitted = Pairs.between(kernel.kernels(), rows, rows)
                .plan(new double[][] {indicator})
                .collect(job, kernel.bandwidths())
                .mean(0);
        int empty = 0;
        for (int row = 0; row < fitted.length; row++) {
            if (Double.isNaN(fitted[row])) {
                fitted[row] = share;
                empty += rows.weights()[row] > 0 ? 1 : 0;
            }
            fitted[row] = Math.max(0, Math.min(1, fitted[row]));
        }
        if (empty > 0) {
            warnings.add("The propensity has an empty window at " + empty + " row(s), which take the overall share of"
                    + " complete rows; choose a kernel that has weight there, such as gamma.");
        }
        return fitted;
    }

    private static double[] logistic(
            ProductKernel kernel, Rows rows, boolean[] observed, double share, List<String> warnings) {
        if (share == 1) {
            return Rows.ones(rows.size());
        }
        Logistic fit = Logistic.fit(new MainEffects(kernel.kernels(), rows), observed, rows.weights());
        if (fit.separated() > 0) {
            warnings.add("The logistic propensity shows separation: it predicts " + fit.separated()
                    + " row(s) perfectly, which take their limit of 0 or 1. Merge rare levels, or use the kernel"
                    + " propensity.");
        }
        return fit.probabilities();
    }

    private static double[] given(
            Propensity recipe, boolean[] observed, double[] weights, Table table, int[] tableRows) {
        String source = recipe.column().map(name -> " in column '" + name + "'").orElse("");
        double[] all = recipe.values()
                .orElseGet(() -> table.column(recipe.column().orElseThrow()).numbers());
        if (all.length != table.rows()) {
            throw new InvalidInputException("There are " + all.length + " given propensities for " + table.rows()
                    + " rows; give one for each row.");
        }
        double[] values = Rows.gather(all, tableRows);
        for (int row = 0; row < values.length; row++) {
            double value = values[row];
            boolean needed = observed[row] && weights[row] > 0;
            if (Double.isNaN(value) ? needed : (value < 0 || value > 1)) {
                throw new InvalidInputException("The propensity" + source + " is "
                        + (Double.isNaN(value) ? "missing" : value) + " in " + table.describeRow(tableRows[row])
                        + "; expected a probability from 0 to 1.");
            }
        }
        return values;
    }
}
