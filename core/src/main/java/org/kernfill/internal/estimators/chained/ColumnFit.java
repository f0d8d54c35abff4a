package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.smoothing.local.LocalPlanes;

/** One column given the others, at one visit: f = the global fit + a local plane on its residuals. For one thread. */
public final class ColumnFit {
    /** The rows on which the variance about a local fit is measured. */
    private static final int VARIANCE_ROWS = 512;

    /** Keeps a likelihood finite where the fit is exact, or rules a class out. */
    private static final double LEAST_VARIANCE = 1e-12;

    private static final double LEAST_PROBABILITY = 1e-3;

    private final ColumnModel model;
    private final FilledRows table;
    private final Variable target;
    private final double[] weights;
    private final double[][] coefficients;
    private final double[][] globalFit;
    private final double[][] residuals;
    private final @Nullable ResidualPlanes local;

    /** Residuals are smaller than errors, once for the fit and once more for its bootstrap weights. */
    private final double inflation;

    /** The weights are by row, and 0 for a row that is no donor. */
    public ColumnFit(Job job, ColumnModel model, FilledRows table, double[] weights, RandomStream random) {
        this.model = model;
        this.table = table;
        this.weights = weights;
        GlobalModel global = model.global();
        target = table.variable(global.target());
        coefficients = global.fit(job, table, weights, model.start());
        globalFit = global.predict(table, coefficients);
        residuals = global.residualsAbout(globalFit, table);
        local = model.terms().length == 0
                ? null
                : new ResidualPlanes(job, table, weights, residuals, model.slopes(), model.terms(), random);
        double donors =
                (double) Arrays.stream(weights).filter(weight -> weight > 0).count();
        inflation = donors / (donors - Math.min(global.degrees(), donors / 2));
    }

    /**
     * Draws values for some rows of the table, by row and draw. A number is f at the row plus a donor's error about the
     * same f, rescaled to the row's level and moved to the nearest observed value. A class is drawn in proportion to f.
     *
     * @param uniforms by row: a number in [0, 1) for each draw
     */
    public double[][] draw(int[] rows, double[][] uniforms, RandomStream random) {
        FilledRows queries = table.select(rows);
        return target.isCategorical()
                ? drawLevels(queries, rows, uniforms, random)
                : drawNumbers(queries, rows, uniforms);
    }

    private double[][] drawNumbers(FilledRows queries, int[] rows, double[][] uniforms) {
        LocalPlanes.Fits fits = fitsAt(queries, rows, uniforms);
        double[] fitted = fitted(queries, fits)[0];
        ErrorScale scale = new ErrorScale(globalFit[0], residuals[0], weights);
        double[][] drawn = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            drawn[i] = new double[uniforms[i].length];
            for (int draw = 0; draw < drawn[i].length; draw++) {
                int donor = fits.donors()[i][draw];
                double error = residuals[0][donor] - correction(fits, i, 0, table, donor);
                double value = fitted[i] + inflation * error * scale.at(rows[i]) / scale.at(donor);
                drawn[i][draw] = target.values()[target.nearestRow(value)];
            }
        }
        return drawn;
    }

    private double[][] drawLevels(FilledRows queries, int[] rows, double[][] uniforms, RandomStream random) {
        double[][] fitted = fitted(queries, fitsAt(queries, rows, new double[rows.length][0]));
        IntToDoubleFunction levelOf = target.levelsOfClasses(random);
        double[][] drawn = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] running = Columns.running(probabilities(fitted, i));
            drawn[i] = Arrays.stream(uniforms[i])
                    .map(uniform -> levelOf.applyAsDouble(quantile(running, uniform)))
                    .toArray();
        }
        return drawn;
    }

    /** The variance of a numeric target about f. */
    double variance() {
        double variance = inflation * inflation * Columns.sumOfSquares(residuals[0], weights) / Columns.sum(weights);
        if (local != null) {
            // What noisy planes add beyond the global fit's error would only weaken every relation with the target.
            variance = Math.min(
                    variance, local.leaveOneOutError(local.scoredRows(VARIANCE_ROWS), model.bandwidths(), false));
        }
        return Math.max(LEAST_VARIANCE, variance);
    }

    /**
     * The log likelihood of the target's value in some rows of a filling of the table, up to a constant, if another
     * variable took each of some candidate values there. Both the candidates and the result are by row and candidate.
     */
    double[][] logLikelihoods(FilledRows filling, int[] rows, int variable, double[][] candidates, double variance) {
        FilledRows queries = filling.select(rows);
        double[][] noDraws = new double[rows.length][0];
        double[][] logs = new double[rows.length][candidates[0].length];
        LocalPlanes.Fits fits = null;
        for (int candidate = 0; candidate < candidates[0].length; candidate++) {
            int column = candidate;
            double[] values =
                    Arrays.stream(candidates).mapToDouble(own -> own[column]).toArray();
            FilledRows changed = queries.with(variable, Sorting.identity(rows.length), values);
            if (fits == null || model.smoothsOver(variable)) {
                fits = fitsAt(changed, rows, noDraws);
            }
            double[][] fitted = fitted(changed, fits);
            for (int i = 0; i < rows.length; i++) {
                double value = target.values()[rows[i]];
                logs[i][candidate] = target.isCategorical()
                        ? StrictMath.log(Math.max(LEAST_PROBABILITY, probabilities(fitted, i)[target.classOf(value)]))
                        : -(value - fitted[0][i]) * (value - fitted[0][i]) / (2 * variance);
            }
        }
        return logs;
    }

    /** With nothing to smooth over, no pair is visited: there are no planes, and all rows draw from the same donors. */
    private LocalPlanes.Fits fitsAt(FilledRows queries, int[] rows, double[][] uniforms) {
        if (local != null) {
            return local.at(queries, rows, model.bandwidths(), uniforms);
        }
        double[] running = Columns.running(weights);
        int[][] donors = new int[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] own = uniforms[i];
            donors[i] = new int[own.length];
            Arrays.setAll(donors[i], draw -> quantile(running, own[draw]));
        }
        return new LocalPlanes.Fits(new double[0][][], donors);
    }

    private double[][] fitted(FilledRows queries, LocalPlanes.Fits fits) {
        double[][] fitted = model.global().predict(queries, coefficients);
        for (int k = 0; k < fitted.length; k++) {
            for (int i = 0; i < queries.size(); i++) {
                fitted[k][i] += correction(fits, i, k, queries, i);
            }
        }
        return fitted;
    }

    private double correction(LocalPlanes.Fits fits, int query, int feature, FilledRows rows, int row) {
        return local == null ? 0 : local.height(fits.planes()[query][feature], rows, row);
    }

    /** By class, the reference first. A plane can leave [0, 1], so they are cut off at 0 and scaled to add up. */
    private static double[] probabilities(double[][] fitted, int row) {
        double[] shares = new double[fitted.length + 1];
        shares[0] = 1;
        for (int k = 0; k < fitted.length; k++) {
            shares[0] -= fitted[k][row];
            shares[k + 1] = Math.max(0, fitted[k][row]);
        }
        shares[0] = Math.max(0, shares[0]);
        double total = Columns.sum(shares);
        Arrays.setAll(shares, k -> shares[k] / total);
        return shares;
    }

    private static int quantile(double[] running, double share) {
        return Bisection.firstAbove(running, 0, running.length - 1, share * running[running.length - 1]);
    }
}
