package org.kernfill.internal.smoothing.score;

import java.util.Arrays;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.ProductKernel;

/**
 * The degree-0 imputation of each missing row, ready to have any one donor taken out. Subtracting a donor that carries
 * most of the weight would cancel, so the imputation without each row's largest donor is computed afresh.
 */
final class Imputations {
    /** Past this, a row's weights underflow unless they are taken on its own scale. */
    private static final double REMOTE = 200;

    /** The missing rows, with weight 0 for those that have no donor. */
    final Rows rows;

    private final ProductKernel kernel;
    private final Bandwidths bandwidths;
    private final ObservedRows observed;
    private final double[] mass;
    private final double[] sums;
    private final double[] logScales;
    /** What turns a weight relative to the kernel's peak into one on the row's scale; NaN for a remote row. */
    private final double[] factors;

    private final int[] dominant;
    private final double[] withoutDominant;

    Imputations(Job job, ProductKernel kernel, ObservedRows observed, Rows missing) {
        this.kernel = kernel;
        this.observed = observed;
        bandwidths = Bandwidths.of(kernel.bandwidths());
        int count = missing.size();
        mass = new double[count];
        sums = new double[count];
        logScales = new double[count];
        factors = new double[count];
        dominant = new int[count];
        double[] weights = new double[count];
        Donors donors = new Donors(kernel.kernels(), observed.rows);
        new WeightRows(job, Pairs.between(missing, donors), bandwidths, 0).forEach(() -> {
            SingleWeights peaks = new SingleWeights(kernel.kernels(), bandwidths, missing);
            return found -> {
                int row = found.query();
                weights[row] = summarise(row, found) ? missing.weights()[row] : 0;
                logScales[row] = found.logScale();
                double exponent = peaks.logPeak(row) - logScales[row];
                factors[row] = Math.abs(exponent) > REMOTE ? Double.NaN : Math.exp(exponent);
            };
        });
        rows = missing.withWeights(weights);
        int[] dominated = Columns.where(count, row -> dominant[row] >= 0);
        int[] excluded = Arrays.stream(dominated).map(row -> dominant[row]).toArray();
        Pairs pairs = new Pairs(missing.select(dominated), donors, excluded, false, WeightForm.PLAIN);
        double[] refitted =
                SumPlan.of(pairs, observed.response).collect(job, bandwidths).mean(0);
        withoutDominant = new double[count];
        for (int d = 0; d < dominated.length; d++) {
            withoutDominant[dominated[d]] = refitted[d];
        }
    }

    /** Takes one row's sums; false if no donor has weight. */
    private boolean summarise(int row, WeightRow found) {
        double[] donors = found.weights();
        double total = 0;
        double sum = 0;
        double absolute = 0;
        int largest = 0;
        for (int i = 0; i < found.size(); i++) {
            int j = found.donor(i);
            total += donors[j];
            sum += donors[j] * observed.response[j];
            absolute += Math.abs(donors[j]);
            largest = Math.abs(donors[j]) > Math.abs(donors[largest]) ? j : largest;
        }
        mass[row] = total;
        sums[row] = sum;
        dominant[row] = Math.abs(donors[largest]) > 0.9 * absolute ? largest : -1;
        return absolute > 0;
    }

    /** The imputation without one donor, whose weight relative to the kernel's peak is given; NaN if none is left. */
    double without(int row, int donor, double relativeWeight) {
        if (donor == dominant[row]) {
            return withoutDominant[row];
        }
        double scaled = Double.isNaN(factors[row])
                ? new SingleWeights(kernel.kernels(), bandwidths, rows)
                        .weight(row, observed.rows, donor, logScales[row])
                : relativeWeight * factors[row];
        double weight = scaled * observed.rows.weights()[donor];
        double rest = mass[row] - weight;
        return rest > 0 ? (sums[row] - weight * observed.response[donor]) / rest : Double.NaN;
    }
}
