package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * A local fit as a linear map of the response. Each window is solved once, and any number of responses then go through
 * as extra columns of one kernel sum.
 */
public final class RegressorSmoother {
    /** The combination of a window's levels that makes one output at one query. */
    public interface Contrast {
        double[] of(int output, int query);
    }

    private final Pairs pairs;
    private final double bandwidth;
    private final UnaryOperator<double[]> toDonors;
    private final Regressors regressors;
    private final int powers;
    private final int outputs;
    private final int[] ranks;

    /** By query, each output's factors on the window's moments of XY; none for an empty window. */
    private final double[][] factors;

    public RegressorSmoother(
            Job job,
            Kernel kernel,
            double bandwidth,
            Rows donors,
            Regressors regressors,
            int degree,
            double[] points,
            int outputs,
            Contrast contrast) {
        this(job, kernel, bandwidth, donors, column -> column, regressors, degree, points, outputs, contrast);
    }

    /** For donors that each stand for several rows: {@code toDonors} takes a column to its weighted mean in each. */
    RegressorSmoother(
            Job job,
            Kernel kernel,
            double bandwidth,
            Rows donors,
            UnaryOperator<double[]> toDonors,
            Regressors regressors,
            int degree,
            double[] points,
            int outputs,
            Contrast contrast) {
        this.toDonors = toDonors;
        this.pairs = Pairs.between(List.of(kernel), Rows.of(points), donors);
        this.bandwidth = bandwidth;
        this.regressors = regressors;
        this.powers = degree + 1;
        this.outputs = outputs;
        this.ranks = new int[points.length];
        this.factors = new double[points.length][];
        Arrays.fill(factors, new double[0]);
        double[][] columns = LocalEquations.columns(regressors, new double[regressors.given(0).length]);
        Arrays.setAll(columns, k -> toDonors.apply(columns[k]));
        LocalEquations equations = new LocalEquations(donors, regressors.count(), degree, columns);
        LocalEquations.Planned planned = equations.over(pairs);
        int size = equations.unknowns();
        planned.forEach(job, bandwidth, (query, window, logScale) -> {
            ranks[query] = window.rank();
            factors[query] = new double[outputs * size];
            for (int output = 0; output < outputs; output++) {
                System.arraycopy(window.solve(contrast.of(output, query)), 0, factors[query], output * size, size);
            }
        });
    }

    /** The map from a response to its fitted values at the complete rows. */
    public static RegressorSmoother fitting(
            Job job, Kernel kernel, double bandwidth, Rows rows, Regressors regressors) {
        return new RegressorSmoother(
                job, kernel, bandwidth, rows, regressors, 1, rows.column(0), 1, (output, row) -> regressors.row(row));
    }

    /** The share of each row's own response in its fitted value; 0 in an empty window. */
    public static double[] leverages(Job job, Kernel kernel, double bandwidth, Rows rows, Regressors regressors) {
        double[] index = rows.column(0);
        double[] leverages = new double[rows.size()];
        LocalEquations.of(rows, regressors, new double[rows.size()], 1)
                .over(Pairs.between(List.of(kernel), rows, rows))
                .forEachWithMass(job, bandwidth, (row, window, logScale) -> {
                    double own = rows.weights()[row] * kernel.weight(index[row], index[row], bandwidth);
                    double[] values = regressors.row(row);
                    leverages[row] = Math.exp(Math.log(own) - (Math.log(window.mass()) + logScale))
                            * Columns.dot(values, window.solve(values));
                });
        return leverages;
    }

    /** The number of queries whose window is not empty, and has less than this rank. */
    public int singular(int fullRank) {
        return (int) IntStream.range(0, ranks.length)
                .filter(query -> !isEmpty(query) && ranks[query] < fullRank)
                .count();
    }

    public boolean isEmpty(int query) {
        return factors[query].length == 0;
    }

    /** What the first output leaves of each response, for a smoother whose queries are its donors. */
    public double[][] residuals(Job job, double[]... responses) {
        double[][] fitted = apply(job, responses)[0];
        for (int response = 0; response < fitted.length; response++) {
            for (int row = 0; row < factors.length; row++) {
                fitted[response][row] = isEmpty(row) ? 0 : responses[response][row] - fitted[response][row];
            }
        }
        return fitted;
    }

    /** The results by output, response and query; 0 in an empty window. */
    public double[][][] apply(Job job, double[][] responses) {
        int terms = regressors.count();
        double[][] columns = new double[responses.length * terms][];
        job.forEach(
                columns.length,
                k -> columns[k] = toDonors.apply(Columns.product(regressors.centred(k % terms), responses[k / terms])));
        int[] degrees = new int[columns.length];
        Arrays.fill(degrees, powers - 1);
        SumPlan plan = SumPlan.of(pairs, 0, columns, degrees);
        int[] offsets = new int[columns.length];
        Arrays.setAll(offsets, plan::offset);
        double[][][] results = new double[outputs][responses.length][factors.length];
        plan.runUnscaled(job, Bandwidths.of(bandwidth), () -> (query, moments, logScale) -> {
            if (!isEmpty(query) && moments[0] > 0) {
                combine(query, moments, offsets, results);
            }
        });
        return results;
    }

    private void combine(int query, double[] moments, int[] offsets, double[][][] results) {
        int terms = regressors.count();
        double[] factor = factors[query];
        double share = 1 / moments[0];
        for (int output = 0; output < outputs; output++) {
            for (int response = 0; response < results[output].length; response++) {
                double sum = 0;
                for (int term = 0; term < terms; term++) {
                    int offset = offsets[response * terms + term];
                    for (int power = 0; power < powers; power++) {
                        sum += factor[(output * powers + power) * terms + term] * moments[offset + power];
                    }
                }
                results[output][response][query] = sum * share;
            }
        }
    }
}
