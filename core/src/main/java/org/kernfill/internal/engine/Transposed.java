package org.kernfill.internal.engine;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.kernel.ProductKernel;

/** Sums down the columns of W: what each donor gives to all queries. */
public final class Transposed {
    /** A query whose weights must be multiplied by more than exp of this lies far from all donors. */
    private static final double REMOTE = 200;

    private Transposed() {}

    /**
     * Returns [k][j] = w_j·Σ_q exp(log W(q, j) − logScale[q])·values[k][q]. With the log scales of the queries' own sums
     * every term is of ordinary size. A query of zero weight is left out; other query weights play no part. A query far
     * from all donors, or with bandwidths of its own, may leave out the share {@code tolerance} of what it gives, which makes it much cheaper.
     */
    public static double[][] sums(
            Job job, Pairs pairs, Bandwidths bandwidths, double[][] values, double[] logScale, double tolerance) {
        Rows queries = pairs.queries();
        Rows donors = pairs.donors();
        SingleWeights peaks = new SingleWeights(pairs.kernels(), bandwidths, queries);
        double[] factors = new double[queries.size()];
        int[] remote = new int[queries.size()];
        int remoteCount = 0;
        for (int q = 0; q < factors.length; q++) {
            if (queries.weights()[q] > 0 && peaks.setQuery(q)) {
                double exponent = peaks.logPeak(q) - logScale[q];
                if (exponent > REMOTE || bandwidths.varies()) {
                    remote[remoteCount++] = q;
                } else {
                    factors[q] = Math.exp(exponent);
                }
            }
        }
        double[][] sums = new double[values.length][donors.size()];
        double[] rowWeights = donors.weights();
        if (!bandwidths.varies()) {
            plan(pairs.prepared, bandwidths, queries.withWeights(factors), values)
                    .run(job, bandwidths, () -> (donor, found, scale) -> {
                        double factor = rowWeights[donor] == 0 ? 0 : rowWeights[donor] * Math.exp(scale);
                        for (int k = 0; k < sums.length; k++) {
                            sums[k][donor] = factor == 0 ? 0 : factor * found[k + 1];
                        }
                    });
        }
        if (remoteCount > 0) {
            // Each of these is shared out on its own scale, and one after another so that the order of adding is fixed.
            int[] some = Arrays.copyOf(remote, remoteCount);
            new WeightRows(job.serial(), pairs.select(some), bandwidths.select(some), tolerance).forEach(() -> row -> {
                int query = remote[row.query()];
                for (int k = 0; k < sums.length; k++) {
                    double factor = values[k][query] * Math.exp(row.logScale() - logScale[query]);
                    for (int i = 0; i < row.size(); i++) {
                        sums[k][row.donor(i)] += factor * row.weights()[row.donor(i)];
                    }
                }
            });
        }
        return sums;
    }

    /** The same sums as a table by donor, with a log scale for each; the queries' weights multiply their values. */
    public static SumTable collect(Job job, ProductKernel kernel, Rows queries, Rows donors, double[][] values) {
        Bandwidths bandwidths = Bandwidths.of(kernel.bandwidths());
        SingleWeights peaks = new SingleWeights(kernel.kernels(), bandwidths, queries);
        double[] factors = new double[queries.size()];
        Arrays.setAll(factors, q -> peaks.setQuery(q) ? peaks.logPeak(q) : Double.NEGATIVE_INFINITY);
        double highest = Arrays.stream(factors).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(factors, q -> queries.weights()[q] * Math.exp(factors[q] - highest));
        SumTable table = new SumTable(donors.size(), values.length);
        SumPlan plan = plan(new Donors(kernel.kernels(), donors), bandwidths, queries.withWeights(factors), values);
        plan.run(job, bandwidths, () -> (donor, found, scale) -> {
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

    private static SumPlan plan(Donors receivers, Bandwidths bandwidths, Rows centres, double[][] values) {
        for (int term : receivers.continuous) {
            BoundKernels.check(receivers, term, bandwidths.common(term), true);
        }
        return SumPlan.of(
                Pairs.between(receivers.kernels(), receivers.rows(), centres).in(WeightForm.TRANSPOSED), values);
    }
}
