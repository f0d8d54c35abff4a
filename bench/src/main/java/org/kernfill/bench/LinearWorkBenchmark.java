package org.kernfill.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.KernelRegression.Method;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Propensity;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Work beyond the plain fit, whose time must grow in proportion to the rows.
 *
 * <p>An iteration lasts a second or one call, whichever is longer. A single warm-up call would leave the small size
 * half compiled, and so flatter every ratio.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 3)
@Measurement(iterations = 3)
@Ratio(slow = "imputedErrorsLine rows=100000", fast = "imputedErrorsLine rows=10000", atMost = 15)
@Ratio(slow = "imputedErrorsPlane rows=100000", fast = "imputedErrorsPlane rows=10000", atMost = 15)
@Ratio(slow = "completeCaseErrorsLine rows=100000", fast = "completeCaseErrorsLine rows=10000", atMost = 15)
@Ratio(slow = "completeCaseErrorsPlane rows=100000", fast = "completeCaseErrorsPlane rows=10000", atMost = 15)
@Ratio(slow = "bootstrapBand rows=100000", fast = "bootstrapBand rows=10000", atMost = 15)
@Ratio(slow = "adaptive rows=100000", fast = "adaptive rows=10000", atMost = 15)
@Ratio(slow = "additive rows=100000", fast = "additive rows=10000", atMost = 15)
@Ratio(slow = "additiveScore rows=100000", fast = "additiveScore rows=10000", atMost = 15)
@Ratio(slow = "varying rows=100000", fast = "varying rows=10000", atMost = 15)
@Ratio(slow = "draws rows=100000", fast = "draws rows=10000", atMost = 15)
@Ratio(slow = "mean rows=100000", fast = "mean rows=10000", atMost = 15)
@Ratio(slow = "distribution rows=100000", fast = "distribution rows=10000", atMost = 15)
@Ratio(slow = "density rows=100000", fast = "density rows=10000", atMost = 15)
public class LinearWorkBenchmark {
    private static final String LINE = Workload.LINE.formula();
    private static final String PLANE = Workload.PLANE.formula();
    private static final double[] GRID =
            IntStream.rangeClosed(0, 100).mapToDouble(i -> i / 100.0).toArray();

    @Param({"10000", "100000"})
    public int rows;

    private Table line;
    private Table plane;
    private Table additive;
    private Table varying;

    @Setup
    public void setUp() {
        line = Workload.LINE.generate(rows).table();
        plane = Workload.PLANE.generate(rows).table();
        additive = Workload.ADDITIVE.generate(rows).table();
        varying = Workload.VARYING.generate(rows).table();
    }

    @Benchmark
    public Object imputedErrorsLine() {
        return onLine(KernelRegression.of(LINE).withMethod(Method.IMPUTED)).standardErrors();
    }

    @Benchmark
    public Object imputedErrorsPlane() {
        return onPlane(KernelRegression.of(PLANE).withMethod(Method.IMPUTED)).standardErrors();
    }

    @Benchmark
    public Object completeCaseErrorsLine() {
        return onLine(KernelRegression.of(LINE).withMethod(Method.COMPLETE_CASE))
                .standardErrors();
    }

    @Benchmark
    public Object completeCaseErrorsPlane() {
        return onPlane(KernelRegression.of(PLANE).withMethod(Method.COMPLETE_CASE))
                .standardErrors();
    }

    @Benchmark
    public Object bootstrapBand() {
        return onLine(KernelRegression.of(LINE))
                .bootstrapBand(Table.builder().numeric("x", GRID).build());
    }

    /** The global search is included, since an adaptive bandwidth cannot start from a given one. */
    @Benchmark
    public Object adaptive() {
        return KernelRegression.of(LINE)
                .withBandwidth(Bandwidth.adaptive())
                .fit(line)
                .fitted();
    }

    @Benchmark
    public Object additive() {
        return additiveFit().fitted();
    }

    /** Apart from the fit, whose growth a score that is sampled on many rows would hide. */
    @Benchmark
    public double additiveScore() {
        return additiveFit().score();
    }

    @Benchmark
    public Object varying() {
        Coefficients curves = VaryingCoefficients.of(Workload.VARYING.formula())
                .withBandwidth(0.06)
                .withPropensity(Propensity.kernel(0.09, 0.06))
                .fit(varying)
                .coefficients();
        return List.of(curves, curves.standardErrors("x1"), curves.standardErrors("x2"));
    }

    @Benchmark
    public Object draws() {
        return onPlane(KernelImputation.of(PLANE)).draws(5).mean();
    }

    @Benchmark
    public Object mean() {
        return onPlane(KernelMean.of(PLANE)).doublyRobust();
    }

    @Benchmark
    public Object distribution() {
        return onPlane(KernelDistribution.of(PLANE)).quantileIntervals(0.25, 0.5, 0.75);
    }

    @Benchmark
    public Object density() {
        return onPlane(KernelDensity.of("~ x1 + x2")).fitted();
    }

    private AdditiveFit additiveFit() {
        return AdditiveModel.of(Workload.ADDITIVE.formula())
                .withBandwidth(0.03, 0.03)
                .fit(additive);
    }

    private <E extends Estimator<E, F>, F extends Fit> F onLine(E recipe) {
        return recipe.withBandwidth(0.01).fit(line);
    }

    private <E extends Estimator<E, F>, F extends Fit> F onPlane(E recipe) {
        return recipe.withBandwidth(0.03, 0.02).fit(plane);
    }
}
