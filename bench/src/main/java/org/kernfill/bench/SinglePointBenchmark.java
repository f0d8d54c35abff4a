package org.kernfill.bench;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.engine.Points;
import org.kernfill.engine.PreparedDonors;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.Predictor;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Propensity;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One point from a fit, whose time must hardly grow with the rows. Both sizes have the same bandwidths. The points are
 * fresh rows of the workload, taken in turn so that no cache flatters the larger size.
 */
@State(Scope.Thread)
@Ratio(slow = "predict rows=1000000", fast = "predict rows=10000", atMost = 3)
public class SinglePointBenchmark {
    private static final int POINTS = 4096;
    private static final String TWO_AND_FACTOR = "y ~ x1 + x2 + factor(k)";
    private static final double[] TWO_AND_FACTOR_BANDWIDTHS = {0.02, 0.08, 0.1};

    @Param({"10000", "1000000"})
    public int rows;

    @Param({
        "line",
        "plane",
        "factor",
        "linear",
        "cubic",
        "biweight",
        "gamma",
        "nearest",
        "imputation",
        "density",
        "distribution",
        "varying",
        "additive",
        "engine"
    })
    public String job = "";

    private IntToDoubleFunction atPoint;
    private int next;

    @Setup
    public void setUp() {
        KernelRegression line = KernelRegression.of("y ~ x").withBandwidth(0.01);
        KernelRegression factor = KernelRegression.of(TWO_AND_FACTOR).withBandwidth(TWO_AND_FACTOR_BANDWIDTHS);
        atPoint = switch (job) {
            case "line" -> regression(Workload.LINE, line);
            case "plane" ->
                regression(Workload.PLANE, KernelRegression.of("y ~ x1 + x2").withBandwidth(0.01, 0.012));
            case "factor" -> regression(Workload.MIXED, factor);
            case "linear" -> regression(Workload.MIXED, factor.withDegree(1));
            case "cubic" -> regression(Workload.LINE, line.withDegree(3));
            case "biweight" ->
                regression(Workload.LINE, line.withKernel(Kernel.biweight()).withBandwidth(0.03));
            case "gamma" -> regression(Workload.SKEWED, line.withKernel(Kernel.gamma()));
            case "nearest" ->
                regression(
                        Workload.LINE, line.withBandwidth(Bandwidth.nearest(200).withFixed("x", 1)));
            case "imputation" ->
                on(
                        Workload.MIXED,
                        data -> KernelImputation.of(TWO_AND_FACTOR)
                                .withBandwidth(TWO_AND_FACTOR_BANDWIDTHS)
                                .fit(data)
                                .predictor());
            case "density" ->
                on(
                        Workload.PLANE,
                        data -> KernelDensity.of("~ x1 + x2")
                                .withBandwidth(0.01, 0.012)
                                .fit(data)
                                .predictor());
            case "distribution" ->
                on(
                        Workload.LINE,
                        data -> KernelDistribution.of("y ~ x")
                                .withBandwidth(0.01)
                                .fit(data)
                                .conditionalCdfPredictor(0));
            case "varying" ->
                on(
                        Workload.VARYING,
                        data -> VaryingCoefficients.of(Workload.VARYING.formula())
                                .withBandwidth(0.06)
                                .withPropensity(Propensity.logistic())
                                .fit(data)
                                .predictor());
            case "additive" ->
                on(
                        Workload.ADDITIVE,
                        data -> AdditiveModel.of(Workload.ADDITIVE.formula())
                                .withBandwidth(0.03, 0.03)
                                .fit(data)
                                .predictor());
            case "engine" -> engine();
            default -> throw new IllegalArgumentException("No job is named " + job);
        };
    }

    @Benchmark
    public double predict() {
        next = (next + 1) % POINTS;
        return atPoint.applyAsDouble(next);
    }

    private IntToDoubleFunction regression(Workload workload, KernelRegression recipe) {
        return on(workload, data -> recipe.fit(data).predictor());
    }

    private IntToDoubleFunction on(Workload workload, Function<Table, Predictor> fit) {
        Predictor predictor = fit.apply(workload.generate(rows).table());
        // A point that lacks a covariate would take no time.
        Object[][] points = workload.generate(4 * POINTS, 2).complete().rows(predictor.columns());
        return point -> predictor.predictRow(points[point]);
    }

    private IntToDoubleFunction engine() {
        Dataset data = Workload.PLANE.generate(rows).complete();
        ProductKernel kernel = ProductKernel.of(Kernel.gaussian(), 0.01).times(Kernel.gaussian(), 0.012);
        PreparedDonors donors =
                Engine.standard().prepare(kernel, Points.of(data.columns("x1", "x2")), data.column("y"));
        double[][] points = Workload.PLANE.generate(POINTS, 2).columns("x1", "x2");
        return point -> donors.mean(0, points[0][point], points[1][point]);
    }
}
