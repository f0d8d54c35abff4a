package org.kernfill.internal.estimators.varying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.propensity.Propensities;
import org.kernfill.internal.smoothing.sample.Design;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Propensity;

/**
 * What every row has, as the covariates of the propensity and of the augmentation: the response, the index, and then
 * the regressors without gaps.
 */
public final class Predictors {
    /** Windows this much wider than the rule's hold enough rows that a large weight does not shrink itself. */
    private static final double WIDENING_FOR_BANDS = 2.5;

    private final Sample sample;
    private final Rows rows;
    private final List<Kernel> kernels = new ArrayList<>();
    private final List<String> gapless = new ArrayList<>();
    private final Kernel kernel;

    /** Two given bandwidths ask for the paper's predictors, the response and the index alone. */
    public Predictors(Sample sample, int givenBandwidths) {
        this.sample = sample;
        this.kernel = sample.kernels().get(0);
        kernels.addAll(List.of(kernel, kernel));
        List<double[]> columns =
                new ArrayList<>(List.of(sample.response(), sample.rows().column(0)));
        boolean joins = givenBandwidths != 2 && sample.missing().length > 0;
        for (Design.Regressor regressor : sample.design().regressors()) {
            double[] values = regressor.values();
            if (joins && Arrays.stream(sample.missing()).noneMatch(row -> Double.isNaN(values[row]))) {
                // Only rows without weight can still have a gap, and any value serves there.
                double any = values[sample.observed()[0]];
                columns.add(Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? any : value)
                        .toArray());
                kernels.add(kernelOf(regressor));
                gapless.add(regressor.name());
            }
        }
        this.rows = new Rows(columns.toArray(double[][]::new), sample.rows().weights());
    }

    /** A regressor need not lie in an asymmetric kernel's support. */
    private Kernel kernelOf(Design.Regressor regressor) {
        if (!regressor.levels().isEmpty()) {
            return Kernel.factor(regressor.levels().size());
        }
        return kernel.isSymmetric() ? kernel : Kernel.gaussian();
    }

    Rows rows() {
        return rows;
    }

    /** Whether the predictors tell this column of the design. */
    boolean determine(int column) {
        return gapless.contains(sample.design().terms().get(column));
    }

    /** With more than two predictors the windows are wide, so the kernel estimate starts from a logistic one. */
    public Propensities propensities(Job job, Propensity recipe) {
        if (recipe.method() == Propensity.Method.KERNEL && sample.missing().length > 0) {
            requireSupport("the kernel propensity", "choose a symmetric kernel or the logistic propensity");
        }
        return Propensities.estimate(
                job, recipe, BandwidthRule.fixed(forPropensity()), rows, sample, !gapless.isEmpty());
    }

    /**
     * The kernel estimate with less bias, for the centre of a band. A plain one is flatter than the truth, and near 1 at
     * a complete row that lies alone, which leaves a share of the complete-case bias in the fit.
     */
    public Propensities lessBiased(Job job, Propensity recipe) {
        ProductKernel wide = byRule(3 * WIDENING_FOR_BANDS, -1.0 / 4).order2();
        return Propensities.estimate(job, recipe, BandwidthRule.fixed(wide), rows, sample, true);
    }

    /** The bandwidths that a recipe uses; none unless it is the kernel estimate. */
    public double[] bandwidthsOf(Propensity recipe) {
        return recipe.method() == Propensity.Method.KERNEL
                ? recipe.bandwidths().orElseGet(() -> forPropensity().bandwidths())
                : new double[0];
    }

    /** The fit's kernel at 3·sd·n^(−1/4), on the Epanechnikov scale. */
    private ProductKernel forPropensity() {
        return byRule(3, -1.0 / 4).order2();
    }

    /** The fit's kernel at the given bandwidths or, if there are none, at 6·sd·n^(−1/6) on the Epanechnikov scale. */
    ProductKernel forAugmentation(double[] bandwidths) {
        return bandwidths.length == 0 ? byRule(6, -1.0 / 6) : ProductKernel.of(kernels, bandwidths);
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

    /**
     * The rule is for two predictors. More get windows that hold as many rows: on normal data, a Gaussian window of h
     * standard deviations holds the share h/√(h² + 2) of them in each direction.
     */
    private ProductKernel byRule(double factor, double power) {
        double[] weights = rows.weights();
        long count = Arrays.stream(weights).filter(weight -> weight > 0).count();
        double width = factor * Math.pow((double) count, power);
        double gaussian = Terms.convert(width, Kernel.epanechnikov(), Kernel.gaussian());
        double share = Math.pow(gaussian / Math.sqrt(gaussian * gaussian + 2), 2.0 / kernels.size());
        double widening = gapless.isEmpty() ? 1 : share * Math.sqrt(2 / (1 - share * share)) / gaussian;
        double[] bandwidths = new double[kernels.size()];
        for (int term = 0; term < bandwidths.length; term++) {
            int levels = kernels.get(term).levels();
            if (levels > 0) {
                bandwidths[term] = Math.max(0, 1 - 1 / (levels * share));
            } else {
                double mean = Weighted.mean(rows.column(term), weights);
                double variance = Weighted.variance(rows.column(term), weights) * count / Math.max(1, count - 1);
                double epanechnikov = widening * width * (variance > 0 ? Math.sqrt(variance) : 1);
                bandwidths[term] = convert(epanechnikov, kernels.get(term), mean);
            }
        }
        return ProductKernel.of(kernels, bandwidths);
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
