package org.kernfill.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.smooth.OrderedSolver;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.SumPlan;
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
    private final Pairs pairs;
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
        pairs = Pairs.between(GAUSSIAN, rows, rows);
        effectiveRows = x.length * meanWeight / trimmed.mean(trimmed.rows().weights());
    }

    /** The bandwidth of one continuous term under its own kernel, from the observed rows of all cells together. */
    public static double choose(Job job, Sample sample, int term) {
        Responses sorted = new Responses(sample.rows().terms(term), sample.response())
                .counted()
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
        return KernelFacts.fromGaussian(
                sample.kernels().get(term), width, sorted.mean(sorted.rows().column(0)));
    }

    private double gaussian() {
        QuarticBlocks blocks = QuarticBlocks.best(x, y, weights);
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
        double[] curvatures = new double[x.length];
        SumPlan plan = pairs.plan(6, new double[][] {y}, new int[] {3});
        plan.run(job, new double[] {bandwidth}, () -> {
            OrderedSolver solver = new OrderedSolver(4);
            return (row, moments, logScale) -> {
                double[] coefficients = Arrays.copyOfRange(moments, plan.offset(0), plan.offset(0) + 4);
                solver.factor(gram(moments, 4));
                solver.solve(coefficients);
                curvatures[row] = 2 * coefficients[2] / (plan.unit(0) * plan.unit(0));
            };
        });
        double sum = 0;
        for (int row = 0; row < x.length; row++) {
            sum += x[row] >= EDGE && x[row] <= 1 - EDGE ? weights[row] * curvatures[row] * curvatures[row] : 0;
        }
        return sum / x.length;
    }

    /** The residual sum of squares of a local line S, over its expectation n − 2 tr S + tr SS′ under unit noise. */
    private double errorVariance(double bandwidth) {
        double[] squares = new double[x.length];
        double[] freedom = new double[x.length];
        double[] intercepts = new double[x.length];
        double[] tilts = new double[x.length];
        // Row i of S is w·exp(−u²/2)·(intercept + tilt·(t − x)).
        SumPlan line = pairs.plan(2, new double[][] {y}, new int[] {1});
        line.run(job, new double[] {bandwidth}, () -> {
            OrderedSolver solver = new OrderedSolver(2);
            return (row, moments, logScale) -> {
                double[] c = {1, 0};
                solver.factor(gram(moments, 2));
                solver.solve(c);
                double residual = y[row] - c[0] * moments[line.offset(0)] - c[1] * moments[line.offset(0) + 1];
                squares[row] = residual * residual;
                double scale = peak(bandwidth) * Math.exp(-logScale);
                intercepts[row] = c[0] * scale;
                tilts[row] = c[1] * scale / line.unit(0);
            };
        });
        // The square of a Gaussian is a narrower Gaussian, so the rows of SS′ are kernel sums too.
        double narrower = bandwidth / Math.sqrt(2);
        SumPlan squared = pairs.plan(0, new double[][] {weights}, new int[] {2});
        squared.run(job, new double[] {narrower}, () -> (row, moments, logScale) -> {
            double a = intercepts[row];
            double b = tilts[row] * squared.unit(0);
            int at = squared.offset(0);
            double sum = a * a * moments[at] + 2 * a * b * moments[at + 1] + b * b * moments[at + 2];
            freedom[row] = 1 - 2 * a * weights[row] + sum * Math.exp(logScale) / peak(narrower);
        });
        Responses all = new Responses(rows, y);
        return all.mean(squares) / all.mean(freedom);
    }

    private static double peak(double bandwidth) {
        return 1 / (Math.sqrt(2 * Math.PI) * bandwidth);
    }

    /** The normal equations of a polynomial with this many terms, from the moments of its one covariate. */
    static double[] gram(double[] moments, int terms) {
        double[] gram = new double[terms * terms];
        for (int row = 0; row < terms; row++) {
            System.arraycopy(moments, row, gram, row * terms, terms);
        }
        return gram;
    }

    private static InvalidInputException refusal(String cause) {
        return new InvalidInputException("The plug-in bandwidth " + cause + "; use the search or the rule instead.");
    }
}
