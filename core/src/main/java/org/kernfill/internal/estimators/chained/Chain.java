package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;

/** One run of the equations: it fills each gap with a random observed value, then redraws column after column. */
final class Chain {
    /** New draws among which the response's likelihood chooses, beside the current value. */
    private static final int CANDIDATES = 10;

    /** The number of the cycles that come first under a named response, in which it is a column like any other. */
    static final int WARM_UP = -1;

    static final int WARM_UP_CYCLES = 2;

    /** Gives a column's model at a visit. */
    interface Models {
        ColumnModel at(FilledRows table, int variable, int cycle);
    }

    private final Job job;
    private final TableVariables variables;
    private final Models models;
    private final @Nullable FilledRows pilot;
    private final RandomStream random;
    private final ChainTrace trace;
    private FilledRows table;

    /** The variance of a numeric response about its latest fit. */
    private double responseVariance = 1;

    /**
     * @param pilot the table that the pilot run ended with, or null for that run itself. In the others every fit has new
     *     Bayesian-bootstrap weights, which carry its uncertainty.
     */
    Chain(
            Job job,
            TableVariables variables,
            Models models,
            @Nullable FilledRows pilot,
            int cycles,
            RandomStream random) {
        this.job = job;
        this.variables = variables;
        this.models = models;
        this.pilot = pilot;
        this.random = random;
        table = variables.rows();
        for (int variable : variables.incomplete()) {
            Variable column = table.variable(variable);
            double[] running = Columns.running(column.weights());
            double[] values = new double[column.gaps().length];
            Arrays.setAll(values, gap -> column.values()[random.pick(running, 0, running.length)]);
            table = table.with(variable, column.gaps(), values);
        }
        trace = new ChainTrace(table, variables.visited(), cycles);
        if (variables.response() >= 0 && variables.visited().length > 0) {
            warmUp();
        }
        for (int cycle = 0; cycle < cycles; cycle++) {
            runCycle(cycle);
            trace.record(cycle, table, responseVariance);
        }
        int response = variables.response();
        if (response >= 0) {
            // The cycles make no use of the response's gaps, so they are drawn at the end.
            redraw(response, models.at(table, response, cycles));
        }
    }

    FilledRows table() {
        return table;
    }

    ChainTrace trace() {
        return trace;
    }

    /** For each gap of a variable, an observed row that holds its value. */
    int[] sources(int variable) {
        Variable column = table.variable(variable);
        double[] values = table.values(variable);
        return Arrays.stream(column.gaps())
                .map(row -> column.nearestRow(values[row]))
                .toArray();
    }

    /** Where gaps depend on the response, the later cycles alone would take very long to move the draws into place. */
    private void warmUp() {
        for (int cycle = 0; cycle < WARM_UP_CYCLES; cycle++) {
            for (int variable : variables.incomplete()) {
                redraw(variable, models.at(table, variable, WARM_UP));
            }
        }
    }

    private void runCycle(int cycle) {
        int response = variables.response();
        ColumnModel responseModel = response < 0 ? null : models.at(table, response, cycle);
        for (int variable : variables.visited()) {
            Job.checkInterrupt();
            ColumnModel model = models.at(table, variable, cycle);
            if (responseModel == null) {
                redraw(variable, model);
            } else {
                // This model leaves the response out, on which the gaps may depend. The observed rows alone would then
                // be a biased sample, so the filled rows join them.
                ColumnFit fit = fit(model, table, variables.weights());
                // The warm-up's draws are linear, and a response fitted to them would need cycles to regain its bends.
                redrawGivenResponse(variable, fit, responseModel, cycle == 0 && pilot != null ? pilot : table);
            }
        }
    }

    private void redraw(int variable, ColumnModel model) {
        double[] weights = table.variable(variable).weights();
        int[] gaps = table.variable(variable).gaps();
        if (gaps.length > 0) {
            double[][] drawn = fit(model, table, weights).draw(gaps, uniforms(gaps.length, gap -> 1), random);
            table = table.with(
                    variable,
                    gaps,
                    Arrays.stream(drawn).mapToDouble(own -> own[0]).toArray());
        }
    }

    /** Sampling and resampling that keeps the current value among the candidates, and so is an exact Gibbs step. */
    private void redrawGivenResponse(int variable, ColumnFit fit, ColumnModel responseModel, FilledRows fittedTo) {
        Variable response = table.variable(variables.response());
        int[] gaps = table.variable(variable).gaps();
        IntPredicate hasResponse = gap -> !Double.isNaN(response.values()[gaps[gap]]);
        double[][] drawn = fit.draw(gaps, uniforms(gaps.length, gap -> hasResponse.test(gap) ? CANDIDATES : 1), random);
        double[] values = Arrays.stream(drawn).mapToDouble(own -> own[0]).toArray();
        int[] informed = IntStream.range(0, gaps.length).filter(hasResponse).toArray();
        if (informed.length > 0) {
            int[] rows = Columns.gather(gaps, informed);
            double[][] candidates = new double[rows.length][];
            for (int i = 0; i < rows.length; i++) {
                candidates[i] = Arrays.copyOf(drawn[informed[i]], CANDIDATES + 1);
                candidates[i][CANDIDATES] = table.values(variable)[rows[i]];
            }
            ColumnFit responseFit = fit(responseModel, fittedTo, response.weights());
            responseVariance = response.isCategorical() ? 1 : responseFit.variance();
            double[][] logs = responseFit.logLikelihoods(table, rows, variable, candidates, responseVariance);
            for (int i = 0; i < rows.length; i++) {
                values[informed[i]] = candidates[i][pick(logs[i])];
            }
        }
        table = table.with(variable, gaps, values);
    }

    private int pick(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double[] chances = Columns.shifted(logs, -largest);
        Arrays.setAll(chances, i -> StrictMath.exp(chances[i]));
        return random.pick(Columns.running(chances), 0, chances.length);
    }

    private ColumnFit fit(ColumnModel model, FilledRows rows, double[] rowWeights) {
        double[] weights = withMeanOne(rowWeights);
        if (pilot != null) {
            weights = Columns.product(weights, random.exponentials(weights.length));
        }
        return new ColumnFit(job, model, rows, weights, random);
    }

    private double[][] uniforms(int gaps, IntUnaryOperator counts) {
        double[][] uniforms = new double[gaps][];
        for (int gap = 0; gap < gaps; gap++) {
            uniforms[gap] = new double[counts.applyAsInt(gap)];
            Arrays.setAll(uniforms[gap], draw -> random.nextDouble());
        }
        return uniforms;
    }

    /** Scales weights so that the positive ones average 1, which gives the ridges their meaning. */
    static double[] withMeanOne(double[] weights) {
        double mean = Columns.sum(weights)
                / (double) Arrays.stream(weights).filter(weight -> weight > 0).count();
        double[] scaled = new double[weights.length];
        Arrays.setAll(scaled, row -> weights[row] / mean);
        return scaled;
    }
}
