package org.kernfill.bench;

import java.util.Arrays;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookRegression;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The imputed regression at every row of the mixed workload, at given bandwidths. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class RegressionBenchmark {
    private static final int ROWS = 2000;
    private static final double[] BANDWIDTHS = {0.08, 0.25, 0.3, 0.05, 0.1};

    @Param({"0", "1"})
    public int degree;

    private final Dataset data = Workload.MIXED.generate(ROWS);
    private final Table table = data.table();
    private final double[][] covariates = data.columns("x1", "x2", "x3", "g", "k");
    private final double[] response = data.column("y");
    private final double[] weights = new double[ROWS];

    @Setup
    public void setUp() {
        Arrays.fill(weights, 1);
    }

    @Benchmark
    public double[] textbook() {
        TextbookKernel kernel = TextbookKernel.of("gaussian,gaussian,gaussian,factor:2,factor:4", BANDWIDTHS);
        return new TextbookRegression(kernel, degree, covariates, response, weights, true).fitted();
    }

    @Benchmark
    public double[] kernfill() {
        return KernelRegression.of(Workload.MIXED.formula())
                .withDegree(degree)
                .withBandwidth(BANDWIDTHS)
                .fit(table)
                .fitted();
    }
}
