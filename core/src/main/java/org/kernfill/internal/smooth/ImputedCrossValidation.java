package org.kernfill.internal.smooth;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.search.Objective;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Pairs;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.SumPlan;
import org.kernfill.internal.sums.SumTable;
import org.kernfill.internal.sums.WeightRows;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The leave-one-out error of the imputed fit at degree 0. The row is also taken out of every imputation, or its
 * response would leak into its own prediction. That term does not separate, so it takes a pass over the pairs.
 */
final class ImputedCrossValidation implements Scores.Score {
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
        amongObserved = Pairs.leaveOneOut(kernels, observed.rows).plan(observed.response);
    }

    @Override
    public double exactScore(Job job, double[] bandwidths) {
        return score(job, bandwidths);
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        ProductKernel kernel = ProductKernel.of(kernels, bandwidths);
        SumTable direct = amongObserved.collect(job, bandwidths);
        double[] predictions = direct.mean(0);
        Imputations imputations = new Imputations(job, kernel, observed, missing);
        int[] filled = imputations.rows.counted();
        if (filled.length > 0) {
            Rows donors = imputations.rows.select(filled);
            WeightRows back =
                    WeightRows.transposed(job, kernel, observed.rows, donors.withWeights(Rows.ones(filled.length)));
            WeightRows.forEach(
                    job,
                    kernel,
                    observed.rows,
                    donors,
                    () -> new Predictor(job, kernel, direct, imputations, filled, donors, back.reader(), predictions));
        }
        return observed.meanSquaredError(predictions);
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return completeCase.cost(job, bandwidths) + 15.0 * observed.size() * missing.size();
    }

    /** Joins the imputed rows in each observed row's window to the observed ones. */
    private final class Predictor implements WeightRows.Visitor {
        private final Job job;
        private final ProductKernel kernel;
        private final SumTable direct;
        private final Imputations imputations;
        private final int[] filled;
        private final Rows donors;
        private final WeightRows.Reader back;
        private final double[] predictions;

        Predictor(
                Job job,
                ProductKernel kernel,
                SumTable direct,
                Imputations imputations,
                int[] filled,
                Rows donors,
                WeightRows.Reader back,
                double[] predictions) {
            this.job = job;
            this.kernel = kernel;
            this.direct = direct;
            this.imputations = imputations;
            this.filled = filled;
            this.donors = donors;
            this.back = back;
            this.predictions = predictions;
        }

        @Override
        public void accept(int row, double[] weights, int from, int to, double logScale) {
            back.read(row);
            double backScale = Math.exp(back.logScale());
            double mass = 0;
            double sum = 0;
            double leftOut = 0;
            for (int j = from; j < to; j++) {
                if (weights[j] != 0) {
                    double value = imputations.without(filled[j], row, back.weights()[j] * backScale);
                    if (Double.isNaN(value)) {
                        leftOut += Math.abs(weights[j]);
                    } else {
                        mass += weights[j];
                        sum += weights[j] * value;
                    }
                }
            }
            if (leftOut > 1e100 * Math.abs(mass)) {
                redo(row, backScale);
            } else {
                join(row, mass, sum, logScale);
            }
        }

        /** The rows that drop out had set the scale, so the rest may have underflowed. */
        private void redo(int row, double backScale) {
            double[] values = new double[filled.length];
            double[] weights = new double[filled.length];
            Arrays.setAll(values, j -> imputations.without(filled[j], row, back.weights()[j] * backScale));
            Arrays.setAll(weights, j -> Double.isNaN(values[j]) ? 0 : donors.weights()[j]);
            Pairs pairs = Pairs.between(kernels, observed.rows.select(new int[] {row}), donors.withWeights(weights));
            SumTable rest = pairs.plan(values).collect(job.quiet(), kernel.bandwidths());
            join(row, rest.mass()[0], rest.sums(0)[0], rest.logScale()[0]);
        }

        private void join(int row, double mass, double sum, double logScale) {
            if (mass == 0) {
                return;
            }
            double directMass = direct.mass()[row];
            double common = directMass == 0 ? logScale : Math.max(logScale, direct.logScale()[row]);
            double directFactor = directMass == 0 ? 0 : Math.exp(direct.logScale()[row] - common);
            double factor = Math.exp(logScale - common);
            double total = directFactor * directMass + factor * mass;
            predictions[row] = total > 0 ? (directFactor * direct.sums(0)[row] + factor * sum) / total : Double.NaN;
        }
    }
}
