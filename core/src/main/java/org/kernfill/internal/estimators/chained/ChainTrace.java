package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;

/**
 * What a run leaves behind to tell whether its cycles have settled. A column has not if its last values still follow
 * the random start, or if their mean is still moving.
 */
final class ChainTrace {
    /** A smaller part of the start, or a smaller drift in standard deviations, does no harm. */
    private static final double HARMFUL_MEMORY = 0.15;

    private static final double HARMFUL_DRIFT = 0.1;

    /** Chance alone passes these about once in 10,000 columns. */
    private static final double LOG_ODDS_OF_MEMORY = 9;

    private static final double DRIFT_ERRORS = 4;

    /** There is only one response, so it can be held to less. */
    private static final double RESPONSE_DRIFT_ERRORS = 2.5;

    private final int[] visited;
    private final Map<Integer, BitSet> startsUpper = new HashMap<>();
    private final Map<Integer, BitSet> endsUpper = new HashMap<>();
    private final Map<Integer, double[]> means = new HashMap<>();
    private final double[] responseLogDeviations;

    ChainTrace(FilledRows start, int[] visited, int cycles) {
        this.visited = visited;
        responseLogDeviations = new double[cycles];
        for (int variable : visited) {
            startsUpper.put(variable, upperGaps(start, variable));
            means.put(variable, new double[cycles]);
        }
    }

    void record(int cycle, FilledRows table, double responseVariance) {
        responseLogDeviations[cycle] = StrictMath.log(responseVariance) / 2;
        for (int variable : visited) {
            BitSet upper = upperGaps(table, variable);
            endsUpper.put(variable, upper);
            int[] gaps = table.variable(variable).gaps();
            // An indicator's standard deviation is at most a half.
            double total = table.variable(variable).isCategorical()
                    ? 2.0 * upper.cardinality()
                    : Columns.sum(Columns.gather(table.values(variable), gaps));
            of(means, variable)[cycle] = total / gaps.length;
        }
    }

    private static BitSet upperGaps(FilledRows table, int variable) {
        Variable column = table.variable(variable);
        BitSet upper = new BitSet();
        for (int gap = 0; gap < column.gaps().length; gap++) {
            upper.set(gap, column.isUpper(table.values(variable)[column.gaps()[gap]]));
        }
        return upper;
    }

    /** The names of the columns that these runs, taken together, have not settled. */
    static List<String> unsettled(TableVariables variables, List<ChainTrace> traces) {
        List<String> names = new ArrayList<>();
        for (int variable : variables.visited()) {
            Variable column = variables.rows().variable(variable);
            double noise = Math.sqrt(1.0 / column.gaps().length + 1 / Weighted.effectiveSize(column.weights()));
            if (remembersStart(column, variable, traces)
                    || drifts(
                            traces.stream()
                                    .map(trace -> of(trace.means, variable))
                                    .toList(),
                            noise,
                            DRIFT_ERRORS)) {
                names.add(column.name());
            }
        }
        if (variables.response() >= 0) {
            Variable response = variables.rows().variable(variables.response());
            double noise = 1 / Math.sqrt(Weighted.effectiveSize(response.weights()));
            if (drifts(
                    traces.stream().map(trace -> trace.responseLogDeviations).toList(), noise, RESPONSE_DRIFT_ERRORS)) {
                names.add(response.name());
            }
        }
        return names;
    }

    /** The starts are independent of each other and of the data, so Bernstein's inequality bounds their trace. */
    private static boolean remembersStart(Variable column, int variable, List<ChainTrace> traces) {
        double[] isUpper = new double[column.values().length];
        Arrays.stream(column.observed()).forEach(row -> isUpper[row] = column.isUpper(column.values()[row]) ? 1 : 0);
        double spread = Weighted.variance(isUpper, column.weights());
        double gaps = column.gaps().length;
        double covariance = 0;
        double variance = 0;
        for (ChainTrace trace : traces) {
            BitSet start = of(trace.startsUpper, variable);
            BitSet end = of(trace.endsUpper, variable);
            double share = end.cardinality() / gaps;
            covariance += (double) start.stream().filter(end::get).count() - share * start.cardinality();
            variance += spread * gaps * share * (1 - share);
        }
        return covariance > HARMFUL_MEMORY * spread * gaps * traces.size()
                && covariance * covariance > 2 * LOG_ODDS_OF_MEMORY * (variance + covariance / 3);
    }

    /** Compares the last cycle with the middle one. Second differences measure the noise, whatever the trend. */
    private static boolean drifts(List<double[]> runs, double leastNoise, double errors) {
        int cycles = runs.get(0).length;
        if (cycles < 3) {
            return false;
        }
        double drift = 0;
        double variance = 0;
        for (double[] run : runs) {
            drift += (run[cycles - 1] - run[(cycles - 1) / 2]) / runs.size();
            for (int cycle = 2; cycle < cycles; cycle++) {
                double bend = run[cycle] - 2 * run[cycle - 1] + run[cycle - 2];
                variance += bend * bend / (6.0 * (cycles - 2) * runs.size());
            }
        }
        double error = Math.max(leastNoise, Math.sqrt(variance)) * Math.sqrt(2.0 / runs.size());
        return Math.abs(drift) > Math.max(HARMFUL_DRIFT, errors * error);
    }

    private static <T> T of(Map<Integer, T> byVariable, int variable) {
        return Objects.requireNonNull(byVariable.get(variable));
    }
}
