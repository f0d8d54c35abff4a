package org.kernfill.internal.sums;

import java.util.Arrays;
import org.kernfill.kernel.ProductKernel;

/** Sums down the columns of W: what each donor gives to all queries. */
public final class Transposed {
    /** A query whose weights must be multiplied by more than exp of this lies far from all donors. */
    private static final double REMOTE = 200;

    private static final double DONATION_DEPTH = 45;

    private Transposed() {}

    /**
     * Returns [k][j] = w_j·Σ_q exp(log W(q, j) − logScale[q])·values[k][q]. With the log scales of the queries' own sums
     * every term is of ordinary size. A query of zero weight is left out; other query weights play no part.
     */
    public static double[][] sums(
            Job job, ProductKernel kernel, Rows queries, Rows donors, double[][] values, double[] logScale) {
        return sums(job, kernel, queries, donors, values, logScale, Truncation.UNDERFLOW);
    }

    /**
     * As {@link #sums}, for a caller that needs what each query gives only to the last digits of that query's total.
     * Queries far from all donors then cost much less.
     */
    public static double[][] donations(
            Job job, ProductKernel kernel, Rows queries, Rows donors, double[][] values, double[] logScale) {
        return sums(job, kernel, queries, donors, values, logScale, DONATION_DEPTH);
    }

    private static double[][] sums(
            Job job,
            ProductKernel kernel,
            Rows queries,
            Rows donors,
            double[][] values,
            double[] logScale,
            double depth) {
        double[] bandwidths = kernel.bandwidths();
        Peaks peaks = new Peaks(kernel.kernels(), bandwidths, queries);
        double[] factors = new double[queries.size()];
        int[] remote = new int[queries.size()];
        int remoteCount = 0;
        for (int q = 0; q < factors.length; q++) {
            if (queries.weights()[q] > 0 && !peaks.isEmpty(q)) {
                double exponent = peaks.logPeak(q) - logScale[q];
                if (exponent > REMOTE) {
                    remote[remoteCount++] = q;
                } else {
                    factors[q] = Math.exp(exponent);
                }
            }
        }
        double[][] sums = new double[values.length][donors.size()];
        double[] rowWeights = donors.weights();
        SumPlan plan = plan(kernel, queries.withWeights(factors), donors, values);
        plan.runRelative(job, bandwidths, true, () -> (donor, found, scale) -> {
            double factor = rowWeights[donor] == 0 ? 0 : rowWeights[donor] * Math.exp(scale);
            for (int k = 0; k < sums.length; k++) {
                sums[k][donor] = factor == 0 ? 0 : factor * found[k + 1];
            }
        });
        if (remoteCount > 0) {
            addRemote(job, kernel, queries, Arrays.copyOf(remote, remoteCount), donors, values, logScale, depth, sums);
        }
        return sums;
    }

    /** The same sums as a table by donor, with a log scale for each; the queries' weights multiply their values. */
    public static SumTable collect(Job job, ProductKernel kernel, Rows queries, Rows donors, double[][] values) {
        double[] bandwidths = kernel.bandwidths();
        Peaks peaks = new Peaks(kernel.kernels(), bandwidths, queries);
        double[] factors = new double[queries.size()];
        Arrays.setAll(factors, q -> peaks.isEmpty(q) ? Double.NEGATIVE_INFINITY : peaks.logPeak(q));
        double highest = Arrays.stream(factors).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(factors, q -> queries.weights()[q] * Math.exp(factors[q] - highest));
        SumTable table = new SumTable(donors.size(), values.length);
        SumPlan plan = plan(kernel, queries.withWeights(factors), donors, values);
        plan.runRelative(job, bandwidths, true, () -> (donor, found, scale) -> {
            double weight = donors.weights()[donor];
            if (weight > 0) {
                table.mass()[donor] = found[0];
                table.logScale()[donor] = scale + highest + Math.log(weight);
                for (int k = 0; k < values.length; k++) {
                    table.sums(k)[donor] = found[k + 1];
                }
            }
        });
        return table;
    }

    private static SumPlan plan(ProductKernel kernel, Rows centres, Rows donors, double[][] values) {
        Weighting.checkDonors(kernel.kernels(), kernel.bandwidths(), donors);
        return new Pairs(kernel.kernels(), donors, centres, null, false, Pairs.TRANSPOSED).plan(values);
    }

    /** Deals out the rows of remote queries one by one, each on its own scale. */
    private static void addRemote(
            Job job,
            ProductKernel kernel,
            Rows queries,
            int[] remote,
            Rows donors,
            double[][] values,
            double[] logScale,
            double depth,
            double[][] sums) {
        int[] continuous = KernelFacts.continuousTerms(kernel.kernels());
        int[] order =
                continuous.length == 0 ? Sorting.identity(donors.size()) : Sorting.order(donors.column(continuous[0]));
        Pairs pairs = Pairs.between(kernel.kernels(), queries.select(remote), donors.select(order));
        double[][] inOrder = new double[sums.length][order.length];
        new WeightRows(job, pairs, kernel.bandwidths(), depth)
                .forEach(job.serial(), () -> (r, weights, from, to, scale) -> {
                    for (int k = 0; k < sums.length; k++) {
                        double factor = values[k][remote[r]] * Math.exp(scale - logScale[remote[r]]);
                        double[] total = inOrder[k];
                        for (int j = from; j < to; j++) {
                            total[j] += factor * weights[j];
                        }
                    }
                });
        for (int k = 0; k < sums.length; k++) {
            for (int j = 0; j < order.length; j++) {
                sums[k][order[j]] += inOrder[k][j];
            }
        }
    }
}
