package org.kernfill.internal.estimators.regression.bandwidth;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.LinearWeights;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;

/**
 * The direct plug-in bandwidth for a local line, h⁵ = σ²(b − a)/(2√π·θ₂₂·n): Ruppert, Sheather and Wand (1995), with
 * the trimming and the constants of KernSmooth's dpill but without its binning. It works on the covariate scaled to
 * [0, 1], so that b − a = 1 and no power of the units can overflow.
 */
public final class PlugInBandwidth {
    private static final List<Kernel> GAUSSIAN = List.of(Kernel.gaussian());
    private static final double ROOT_PI = Math.sqrt(Math.PI);
    /** The share of the range at each end that the curvature's average leaves out. */
    private static final double EDGE = 0.05;
    /** Residuals with a smaller variance than this share of the response's are rounding error. */
    private static final double LEAST_NOISE = 1e-20;

    private static final int FEWEST_ROWS = 6;

    private final Job job;
    private final double[] x;
    private final double[] y;
    private final double[] weights;
    private final Rows rows;
    private final Donors donors;
    private final double effectiveRows;

    private PlugInBandwidth(Job job, Responses trimmed) {
        this.job = job;
        double[] positions = trimmed.rows().column(0);
        double range = positions[positions.length - 1] - positions[0];
        double mean = trimmed.mean(trimmed.values());
        double meanWeight = Arrays.stream(trimmed.rows().weights()).average().orElseThrow();
        x = Arrays.stream(positions).map(at -> (at - positions[0]) / range).toArray();
        y = Arrays.stream(trimmed.values()).map(value -> value - mean).toArray();
        weights =
                Arrays.stream(trimmed.rows().weights()).map(w -> w / meanWeight).toArray();
        rows = new Rows(new double[][] {x}, weights);
        donors = new Donors(GAUSSIAN, rows);
        effectiveRows = Weighted.effectiveSize(weights);
    }

    /** The bandwidth of one continuous term under its own kernel, from the observed rows of all cells together. */
    public static double choose(Job job, Sample sample, int term) {
        Responses sorted = new Responses(sample.rows().terms(term), sample.response())
                .known()
                .sorted(GAUSSIAN);
        int cut = sorted.size() / 100;
        Responses trimmed =
                sorted.select(IntStream.range(cut, sorted.size() - cut).toArray());
        double[] positions = trimmed.rows().column(0);
        if (Arrays.stream(positions).distinct().limit(FEWEST_ROWS - 1).count() < FEWEST_ROWS - 1
                || trimmed.size() < FEWEST_ROWS) {
            throw refusal("needs at least " + FEWEST_ROWS + " observed rows with " + (FEWEST_ROWS - 1)
                    + " different values of " + sample.terms().get(term));
        }
        double width = new PlugInBandwidth(job, trimmed).gaussian() * (positions[positions.length - 1] - positions[0]);
        return Terms.continuousFamily(sample.kernels().get(term))
                .fromGaussian(width, sorted.mean(sorted.rows().column(0)));
    }

    private double gaussian() {
        QuarticBlocks blocks = QuarticBlocks.best(job, x, y, weights);
        double roughVariance = blocks.errorVariance();
        if (!(roughVariance > LEAST_NOISE * Arrays.stream(y).map(v -> v * v).sum() / y.length)) {
            throw refusal("needs noise, but a quartic fits the response exactly");
        }
        double product = blocks.derivativeProduct();
        double constant = (product < 0 ? 3.0 / 8 : 15.0 / 16) / ROOT_PI;
        double curvature =
                meanSquaredCurvature(root(constant * roughVariance / (Math.abs(product) * effectiveRows), 7));
        double varianceConstant = 4 * (0.5 + 2 * Math.sqrt(2) - 4 * Math.sqrt(3) / 3) / Math.sqrt(2 * Math.PI);
        double variance =
                errorVariance(root(varianceConstant * Math.pow(roughVariance / (curvature * effectiveRows), 2), 9));
        return root(variance / (2 * ROOT_PI * curvature * effectiveRows), 5);
    }

    private static double root(double power, int order) {
        if (!(power > 0 && Double.isFinite(power))) {
            throw refusal("cannot estimate the curvature or the noise of these data");
        }
        return Math.pow(power, 1.0 / order);
    }

    /** θ₂₂, from the second derivative of a local cubic. */
    private double meanSquaredCurvature(double bandwidth) {
        double[] curvatures =
                local(3, bandwidth).fit(job, rows, LocalFit::withSlopes, y).curvature();
        double sum = 0;
        for (int row = 0; row < x.length; row++) {
            sum += x[row] >= EDGE && x[row] <= 1 - EDGE ? weights[row] * curvatures[row] * curvatures[row] : 0;
        }
        return sum / x.length;
    }

    /** The residual sum of squares of a local line S, over its expectation n − 2 tr S + tr SS′ under unit noise. */
    private double errorVariance(double bandwidth) {
        LinearWeights line = local(1, bandwidth).linearWeights(job, rows, y);
        double[] residuals = Columns.plus(y, -1, line.fitted()[0]);
        return Columns.sumOfSquares(residuals, weights) / Columns.dot(line.residualVariances(), weights);
    }

    private LocalSmoother local(int degree, double bandwidth) {
        return new LocalSmoother(donors, degree, queries -> Bandwidths.of(bandwidth));
    }

    private static InvalidInputException refusal(String cause) {
        return new InvalidInputException("The plug-in bandwidth " + cause + "; use the search or the rule instead.");
    }
}
