package org.kernfill.internal.smoothing.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The leave-one-out error of the imputed fit at degree 0. The row is also taken out of every imputation, or its
 * response would leak into its own prediction. That term does not separate, so it takes a pass over the pairs.
 */
final class ImputedCrossValidation implements Scores.Score {
    /** Fewer than any search ends on, so that its last stage has this score itself. */
    private static final int MOST_STAND_IN_ROWS = 20_000;

    private final List<Kernel> kernels;
    private final ObservedRows observed;
    private final Rows missing;
    private final SumPlan amongObserved;
    private final Objective completeCase;

    ImputedCrossValidation(List<Kernel> kernels, ObservedRows observed, Rows missing, Objective completeCase) {
        this.kernels = kernels;
        this.observed = observed;
        this.missing = missing;
        this.completeCase = completeCase;
        amongObserved = SumPlan.of(Pairs.leaveOneOut(kernels, observed.rows), observed.response);
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(job, bandwidths);
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        ProductKernel kernel = ProductKernel.of(kernels, bandwidths);
        Bandwidths common = Bandwidths.of(bandwidths);
        SumTable sums = amongObserved.collect(job, common);
        Imputations imputations = new Imputations(job, kernel, observed, missing);
        int[] filled = imputations.rows.positive();
        if (filled.length > 0) {
            Rows donors = imputations.rows.select(filled);
            Pairs centres = Pairs.between(kernels, observed.rows, donors.withWeights(Columns.ones(filled.length)));
            WeightRows back = new WeightRows(job, centres.in(WeightForm.TRANSPOSED), common, 0);
            WeightRows.of(job, kernel, observed.rows, donors).forEach(() -> {
                IntFunction<WeightRow> reader = back.reader();
                return row -> {
                    // What this observed row weighs in each imputation, and so what is left of that without it.
                    WeightRow given = reader.apply(row.query());
                    double scale = Math.exp(given.logScale());
                    IntToDoubleFunction without =
                            j -> imputations.without(filled[j], row.query(), given.weights()[j] * scale);
                    if (!addImputed(row, without, sums)) {
                        addAfresh(job, common, row.query(), donors, without, sums);
                    }
                };
            });
        }
        return observed.meanSquaredError(sums.mean(0));
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return completeCase.cost(job, bandwidths) + 15.0 * observed.size() * missing.size();
    }

    @Override
    public int rows() {
        return observed.size();
    }

    /** Any row needs every imputation, so the complete-case score, which has much the same valleys, stands in for a sample. */
    @Override
    public Objective sample(RowSample rows, double[] near) {
        return rows.size() < Math.min(rows(), MOST_STAND_IN_ROWS) ? completeCase.sample(rows, near) : this;
    }

    /** Adds the imputed rows of a window to its sums; false if the largest weights belong to rows now left out. */
    private static boolean addImputed(WeightRow row, IntToDoubleFunction imputation, SumTable sums) {
        double mass = 0;
        double sum = 0;
        double leftOut = 0;
        for (int i = 0; i < row.size(); i++) {
            double weight = row.weights()[row.donor(i)];
            double value = weight == 0 ? 0 : imputation.applyAsDouble(row.donor(i));
            if (Double.isNaN(value)) {
                leftOut += Math.abs(weight);
            } else {
                mass += weight;
                sum += weight * value;
            }
        }
        boolean sound = leftOut <= 1e100 * Math.abs(mass);
        sums.add(row.query(), sound ? mass : 0, sum, row.logScale());
        return sound;
    }

    /** Sums again on the scale of the rows that are left, whose weights may have underflowed. */
    private void addAfresh(
            Job job, Bandwidths bandwidths, int row, Rows donors, IntToDoubleFunction imputation, SumTable sums) {
        double[] values =
                IntStream.range(0, donors.size()).mapToDouble(imputation).toArray();
        double[] weights = new double[values.length];
        Arrays.setAll(weights, j -> Double.isNaN(values[j]) ? 0 : donors.weights()[j]);
        Pairs pairs = Pairs.between(kernels, observed.rows.select(new int[] {row}), donors.withWeights(weights));
        SumTable rest = SumPlan.of(pairs, values).collect(job.quiet(), bandwidths);
        sums.add(row, rest.mass()[0], rest.sums(0)[0], rest.logScale()[0]);
    }
}
