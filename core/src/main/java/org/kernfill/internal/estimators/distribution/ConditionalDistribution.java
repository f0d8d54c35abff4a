package org.kernfill.internal.estimators.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.Warning;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.internal.smoothing.average.NormalisedWeights;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.average.PointMeans;
import org.kernfill.internal.smoothing.average.SparseRule;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.kernel.ProductKernel;

/** The distribution of the response given the covariates, at some queries. Results are NaN where a query is trimmed. */
public final class ConditionalDistribution {
    private final ObservedDonors donors;
    private final Rows queries;
    private final NormalisedWeights windows;
    private final boolean trims;

    public ConditionalDistribution(ObservedDonors donors, Rows queries, SparseRule rule) {
        this.donors = donors;
        this.queries = queries;
        this.trims = rule.trims();
        this.windows = NormalisedWeights.at(donors, queries, rule);
    }

    /** {@link #cdf} of one value for single points, from structures that this builds. */
    public static Supplier<PointFunction> cdfAtPoints(ObservedDonors donors, SparseRule rule, double value) {
        PointMeans shares = new PointMeans(donors, Indicators.of(donors.response(), value), rule);
        boolean positive = donors.kernel().equals(donors.kernel().order2());
        return () -> {
            PointFunction share = shares.function();
            return (point, troubles) -> {
                double found = Math.max(0, Math.min(1, share.at(point, troubles)));
                if (positive) {
                    return found;
                }
                // The running maximum needs the query's whole function.
                Rows query = Rows.of(
                        Arrays.stream(point).mapToObj(one -> new double[] {one}).toArray(double[][]::new));
                return new ConditionalDistribution(donors, query, rule).cdf(new double[] {value})[0][0];
            };
        };
    }

    /** By value, then query. */
    public double[][] cdf(double[] values) {
        double[][] result = new double[values.length][];
        ProductKernel kernel = donors.kernel();
        if (!kernel.equals(kernel.order2())) {
            // The running maximum needs each query's whole function.
            return fromFunctions(values, StepFunction::at);
        }
        Indicators.inBatches(donors, values, (first, columns) -> {
            System.arraycopy(windows.shares(columns), 0, result, first, columns.length);
        });
        for (double[] column : result) {
            Arrays.setAll(column, query -> Math.max(0, Math.min(1, column[query])));
            if (trims) {
                Arrays.stream(windows.sparse()).forEach(query -> column[query] = Double.NaN);
            }
        }
        return result;
    }

    /** By probability, then query. Each query costs a pass over the donors. */
    public double[][] quantiles(double[] probabilities) {
        return fromFunctions(probabilities, StepFunction::quantile);
    }

    public List<Warning> warnings() {
        return windows.warnings();
    }

    private interface Reading {
        double of(StepFunction function, double argument);
    }

    private double[][] fromFunctions(double[] arguments, Reading reading) {
        double[][] result = new double[arguments.length][queries.size()];
        for (double[] column : result) {
            Arrays.fill(column, Double.NaN);
        }
        windows.forEachDistribution((function, query) -> {
            for (int k = 0; k < arguments.length; k++) {
                result[k][query] = reading.of(function, arguments[k]);
            }
        });
        return result;
    }
}
