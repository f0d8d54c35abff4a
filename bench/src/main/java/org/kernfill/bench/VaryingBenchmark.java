package org.kernfill.bench;

import java.util.Arrays;
import java.util.List;
import org.kernfill.data.Table;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.model.Propensity;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookVarying;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Varying coefficients at 2,000 rows: the kernel propensity, the score, and both curves with errors at every row. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class VaryingBenchmark {
    private static final double BANDWIDTH = 0.06;
    private static final double[] PROPENSITY_BANDWIDTHS = {0.09, 0.06};

    private final Dataset data = Workload.VARYING.generate(2000);
    private final Table table = data.table();
    private final VaryingCoefficients recipe = VaryingCoefficients.of(Workload.VARYING.formula())
            .withBandwidth(BANDWIDTH)
            .withPropensity(Propensity.kernel(PROPENSITY_BANDWIDTHS));

    @Benchmark
    public Object textbook() {
        double[] y = data.column("y");
        double[] u = data.column("u");
        double[][] x = data.columns("x1", "x2");
        double[] ones = new double[y.length];
        Arrays.fill(ones, 1);
        double[] propensities = TextbookVarying.propensities(
                TextbookKernel.of("gaussian,gaussian", PROPENSITY_BANDWIDTHS), y, x, u, ones);
        TextbookVarying fit =
                new TextbookVarying(TextbookKernel.of("gaussian", BANDWIDTH), y, x, u, ones, propensities);
        return List.of(
                fit.score(), Arrays.stream(u).mapToObj(fit::withStandardErrors).toList());
    }

    @Benchmark
    public Object kernfill() {
        VaryingFit fit = recipe.fit(table);
        Coefficients curves = fit.coefficients();
        return List.of(fit.score(), curves, curves.standardErrors("x1"), curves.standardErrors("x2"));
    }

    /** The fit and a test of 999 resamples, which has no textbook twin: that would refit 999 times. */
    @Benchmark
    public Object test() {
        return recipe.withResamples(999).fit(table).test(Hypothesis.allConstant());
    }
}
