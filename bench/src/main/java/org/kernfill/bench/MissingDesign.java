package org.kernfill.bench;

import java.util.Arrays;
import org.kernfill.data.Table;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.kernel.Kernel;
import org.kernfill.textbook.TextbookDensity;
import org.kernfill.textbook.TextbookImputation;
import org.kernfill.textbook.TextbookKernel;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The 2,000 rows of the imputation, mean, distribution and density benchmarks: one gamma term, or five mixed ones. */
@State(Scope.Benchmark)
public class MissingDesign {
    private static final int ROWS = 2000;

    @Param({"skewed", "mixed"})
    public String workload = "";

    private String formula;
    private Kernel kernel;
    private double[] bandwidths;
    private TextbookKernel textbookKernel;
    private Table table;
    private double[][] columns;
    private double[] response;
    private double[] weights;

    @Setup
    public void setUp() {
        boolean skewed = workload.equals("skewed");
        Workload source = skewed ? Workload.SKEWED : Workload.MIXED;
        Dataset data = source.generate(ROWS);
        formula = source.formula();
        kernel = skewed ? Kernel.gamma() : Kernel.gaussian();
        bandwidths = skewed ? new double[] {0.02} : new double[] {0.06, 0.2, 0.3, 0.05, 0.1};
        textbookKernel =
                TextbookKernel.of(skewed ? "gamma" : "gaussian,gaussian,gaussian,factor:2,factor:4", bandwidths);
        table = data.table();
        columns = skewed ? data.columns("x") : data.columns("x1", "x2", "x3", "g", "k");
        response = data.column("y");
        weights = new double[ROWS];
        Arrays.fill(weights, 1);
    }

    String formula() {
        return formula;
    }

    /** The formula without its response. */
    String terms() {
        return formula.substring(formula.indexOf('~'));
    }

    <E extends Estimator<E, F>, F extends Fit> F fit(E recipe) {
        return recipe.withKernel(kernel).withBandwidth(bandwidths).fit(table);
    }

    TextbookImputation textbook() {
        return new TextbookImputation(textbookKernel, columns, response, weights, 2);
    }

    double[] textbookDensity() {
        return new TextbookDensity(textbookKernel, columns, weights).at(columns);
    }
}
