package org.kernfill.internal.varying;

import java.util.Arrays;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.propensity.Propensities;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.space.BandwidthRule;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Propensity;

/** The response and the index, which every row has, as the covariates of the propensity and of the augmentation. */
public final class Predictors {
    private final Sample sample;
    private final Rows rows;
    private final Kernel kernel;

    public Predictors(Sample sample) {
        this.sample = sample;
        this.rows = new Rows(
                new double[][] {sample.response(), sample.rows().column(0)},
                sample.rows().weights());
        this.kernel = sample.kernels().get(0);
    }

    Rows rows() {
        return rows;
    }

    public Propensities propensities(Job job, Propensity recipe) {
        if (recipe.method() == Propensity.Method.KERNEL && sample.missing().length > 0) {
            requireSupport("the kernel propensity", "choose a symmetric kernel or the logistic propensity");
        }
        return Propensities.estimate(job, recipe, BandwidthRule.fixed(forPropensity()), rows, sample);
    }

    /** The bandwidths that a recipe uses; none unless it is the kernel estimate. */
    public double[] bandwidthsOf(Propensity recipe) {
        return recipe.method() == Propensity.Method.KERNEL
                ? recipe.bandwidths().orElseGet(() -> forPropensity().bandwidths())
                : new double[0];
    }

    /** The fit's kernel at 3·sd·n^(−1/4), on the Epanechnikov scale. */
    private ProductKernel forPropensity() {
        return byRule(kernel.order2(), 3, -1.0 / 4);
    }

    /** The fit's kernel at the given bandwidths or, if there are none, at 6·sd·n^(−1/6) on the Epanechnikov scale. */
    ProductKernel forAugmentation(double[] bandwidths) {
        return bandwidths.length == 0
                ? byRule(kernel, 6, -1.0 / 6)
                : ProductKernel.of(List.of(kernel, kernel), bandwidths);
    }

    /** Refuses a response that an asymmetric kernel cannot smooth over. */
    void requireSupport(String use, String remedy) {
        double[] response = sample.response();
        for (int row = 0; !kernel.isSymmetric() && row < response.length; row++) {
            String expected = Terms.family(kernel).supportProblem(response[row]);
            if (expected != null) {
                throw new InvalidInputException("The response '"
                        + sample.formula().response().orElseThrow().name() + "' is " + response[row] + " in "
                        + sample.describeRow(row) + ", but " + use + " smooths over it with the " + kernel.name()
                        + " kernel, which needs " + expected + "; " + remedy + ".");
            }
        }
    }

    private ProductKernel byRule(Kernel used, double factor, double power) {
        double[] weights = rows.weights();
        long count = Arrays.stream(weights).filter(weight -> weight > 0).count();
        double[] bandwidths = new double[2];
        for (int term = 0; term < bandwidths.length; term++) {
            double mean = Weighted.mean(rows.column(term), weights);
            double variance = Weighted.variance(rows.column(term), weights) * count / Math.max(1, count - 1);
            double epanechnikov = factor * (variance > 0 ? Math.sqrt(variance) : 1) * Math.pow((double) count, power);
            bandwidths[term] = convert(epanechnikov, used, mean);
        }
        return ProductKernel.of(List.of(used, used), bandwidths);
    }

    private static double convert(double epanechnikov, Kernel used, double mean) {
        if (used.isSymmetric()) {
            return Terms.convert(epanechnikov, Kernel.epanechnikov(), used);
        }
        double gaussian = Terms.convert(epanechnikov, Kernel.epanechnikov(), Kernel.gaussian());
        double matched = Terms.continuousFamily(used).fromGaussian(gaussian, mean);
        // Only a column that is constant on the edge of the support has no match, and there any bandwidth serves.
        return matched > 0 && Double.isFinite(matched) ? matched : 1;
    }
}
