package org.kernfill.internal.smoothing.propensity;

import java.util.List;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;

/**
 * Weighted logistic regression by Newton's method with step halving.
 *
 * @param probabilities the fitted probability of each row; a separated row has its limit, 0 or 1
 * @param separated the number of rows whose log odds have no finite maximum-likelihood estimate
 */
@SuppressWarnings("ArrayRecordComponent")
record Logistic(double[] probabilities, int separated) {
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 40;
    private static final double NEGLIGIBLE_GAIN = 1e-11;

    /** Once the likelihood is flat, finite log odds move by about 1e-5 a step, and diverging ones by about 1. */
    private static final double DIVERGING_STEP = 0.1;

    /** The chance that a row of the sample is complete, from these terms. */
    static Logistic fit(List<Kernel> kernels, Rows rows, Sample sample) {
        boolean[] observed = new boolean[rows.size()];
        for (int row : sample.observed()) {
            observed[row] = true;
        }
        return fit(new MainEffects(kernels, rows), observed, rows.weights());
    }

    private static Logistic fit(MainEffects design, boolean[] outcome, double[] weights) {
        int rows = outcome.length;
        double total = Columns.sum(weights);
        double[] logOdds = new double[rows];
        double[] step = new double[rows];
        double[] information = new double[rows];
        double[] score = new double[rows];
        double loss = loss(logOdds, step, 0, outcome, weights);
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            for (int row = 0; row < rows; row++) {
                double error = expit(outcome[row] ? -logOdds[row] : logOdds[row]);
                information[row] = weights[row] * error * (1 - error);
                score[row] = weights[row] * (outcome[row] ? error : -error);
            }
            step = design.project(information, score);
            double gain = 0;
            for (int row = 0; row < rows; row++) {
                gain += score[row] * step[row];
            }
            boolean flat = gain <= NEGLIGIBLE_GAIN * total;
            double length = 1;
            double next = loss(logOdds, step, length, outcome, weights);
            for (int halving = 0; !flat && next > loss && halving < MOST_HALVINGS; halving++) {
                length /= 2;
                next = loss(logOdds, step, length, outcome, weights);
            }
            loss = next;
            for (int row = 0; row < rows; row++) {
                logOdds[row] += length * step[row];
            }
            if (flat) {
                break;
            }
        }
        return atLimit(logOdds, step, outcome, weights);
    }

    private static Logistic atLimit(double[] logOdds, double[] lastStep, boolean[] outcome, double[] weights) {
        double[] probabilities = new double[logOdds.length];
        int separated = 0;
        for (int row = 0; row < logOdds.length; row++) {
            if (weights[row] > 0 && (outcome[row] ? lastStep[row] : -lastStep[row]) > DIVERGING_STEP) {
                separated++;
                probabilities[row] = outcome[row] ? 1 : 0;
            } else {
                probabilities[row] = expit(logOdds[row]);
            }
        }
        return new Logistic(probabilities, separated);
    }

    /** The negative log likelihood after a step of this length. */
    private static double loss(double[] logOdds, double[] step, double length, boolean[] outcome, double[] weights) {
        double loss = 0;
        for (int row = 0; row < logOdds.length; row++) {
            double moved = logOdds[row] + length * step[row];
            double against = outcome[row] ? -moved : moved;
            loss += weights[row] * (Math.max(against, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(against))));
        }
        return loss;
    }

    private static double expit(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }
}
