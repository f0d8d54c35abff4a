package org.kernfill.internal.missing;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;
import org.kernfill.internal.sums.WeightRows;
import org.kernfill.kernel.ProductKernel;

/** The distribution of the response given the covariates, at some queries. Results are NaN where a query is trimmed. */
public final class Conditional {
    private final Donors donors;
    private final Rows queries;
    private final Windows windows;

    public Conditional(Donors donors, Rows queries, SparseRule rule) {
        this.donors = donors;
        this.queries = queries;
        this.windows = Windows.at(donors, queries, rule);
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
            System.arraycopy(windows.means(columns), 0, result, first, columns.length);
        });
        for (double[] column : result) {
            Arrays.setAll(column, query -> Math.max(0, Math.min(1, column[query])));
            if (windows.fallback() == null) {
                Arrays.stream(windows.sparse()).forEach(query -> column[query] = Double.NaN);
            }
        }
        return result;
    }

    /** By probability, then query. Each query costs a pass over the donors. */
    public double[][] quantiles(double[] probabilities) {
        return fromFunctions(probabilities, StepFunction::quantile);
    }

    public List<String> warnings() {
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
        int[] order = Sorting.order(donors.response());
        double[] sorted = Rows.gather(donors.response(), order);
        ObjIntConsumer<double[]> read = (weights, query) -> {
            StepFunction function = StepFunction.ofSorted(sorted, Rows.gather(weights, order), 1);
            for (int k = 0; k < arguments.length; k++) {
                result[k][query] = reading.of(function, arguments[k]);
            }
        };
        WeightRows.forEach(
                donors.job(), donors.kernel(), queries, donors.rows(), () -> (query, weights, from, to, logScale) -> {
                    if (!windows.isSparse(query)) {
                        read.accept(weights, query);
                    }
                });
        Neighbourhoods fallback = windows.fallback();
        if (fallback != null) {
            int[] sparse = windows.sparse();
            donors.job().forEach(sparse.length, i -> read.accept(fallback.weightsOf(i), sparse[i]));
        }
        return result;
    }
}
