package org.kernfill.bench;

import java.util.Arrays;
import java.util.Optional;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.kernel.Kernel;
import org.kernfill.textbook.TextbookAdditive;
import org.kernfill.textbook.TextbookKernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The additive fit at every row, with the internal pilot and the Gaussian kernel. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class AdditiveBenchmark {
    private static final int ROWS = 2000;
    private static final double BANDWIDTH = 0.03;

    private Dataset data;
    private Table table;

    @Setup
    public void setUp() {
        data = Workload.ADDITIVE.generate(ROWS);
        table = data.table();
    }

    /** One call takes seconds, so its loops are compiled within the first thousandth of it. */
    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public double[] textbook() {
        double[][] x = data.columns("x1", "x2");
        double[] weights = new double[ROWS];
        Arrays.fill(weights, 1);
        TextbookKernel kernel = TextbookKernel.of("gaussian,gaussian", BANDWIDTH, BANDWIDTH);
        TextbookAdditive model = new TextbookAdditive(x, data.column("y"), weights, Optional.of(kernel));
        double mean = model.regressionMean(kernel, x, weights);
        double[] fitted = model.marginal(kernel, 0, x[0], x, weights);
        double[] second = model.marginal(kernel, 1, x[1], x, weights);
        Arrays.setAll(fitted, row -> fitted[row] + second[row] - mean);
        return fitted;
    }

    @Benchmark
    public double[] kernfill() {
        return AdditiveModel.of(Workload.ADDITIVE.formula())
                .withKernel(Kernel.gaussian())
                .withBandwidth(BANDWIDTH, BANDWIDTH)
                .fit(table)
                .fitted();
    }
}
