package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.estimators.regression.QueryResults;
import org.kernfill.internal.smoothing.sample.Sample;

/** A band by query, as its centre and half-width; NaN where there is none. */
@SuppressWarnings("ArrayRecordComponent") // handed over, never compared
public record BandLimits(double[] center, double[] halfWidth) {
    /** The fewest observed rows in a cell at which a simultaneous band keeps its level. */
    public static final int SIMULTANEOUS_CELL = 30;

    public static final int POINTWISE_CELL = 10;

    /**
     * Centre ± critical·error. For a response of zeros and ones the errors are those under unit noise, and the limits are
     * Agresti and Coull's (1998), within [0, 1].
     */
    static BandLimits of(double[] centres, double[] errors, IntToDoubleFunction critical, boolean binary) {
        BandLimits limits = new BandLimits(centres.clone(), new double[errors.length]);
        for (int query = 0; query < errors.length; query++) {
            limits.halfWidth[query] = critical.applyAsDouble(query) * errors[query];
            if (binary) {
                double added = Math.pow(limits.halfWidth[query], 2);
                double share = (Math.max(0, Math.min(1, centres[query])) + added / 2) / (1 + added);
                double reach = Math.sqrt(added * share * (1 - share) / (1 + added));
                double lower = Math.max(0, share - reach);
                limits.halfWidth[query] = (Math.min(1, share + reach) - lower) / 2;
                // Written so that rounding cannot carry a limit past 0 or 1.
                limits.center[query] = Math.min(lower + limits.halfWidth[query], 1 - limits.halfWidth[query]);
            }
        }
        return limits;
    }

    /** Counts the queries whose cell has too few observed rows for a band to keep its level. */
    public static List<Warning> thinCellWarnings(Sample sample, Rows queries, int fewest, String noun) {
        int[] discrete = Terms.discrete(sample.kernels());
        Map<List<Double>, Integer> counts = new HashMap<>();
        for (int row : sample.observed()) {
            counts.merge(cell(sample.rows(), row, discrete), 1, Integer::sum);
        }
        long thin = IntStream.range(0, queries.size())
                .filter(query -> counts.getOrDefault(cell(queries, query, discrete), 0) < fewest)
                .count();
        return thin == 0
                ? List.of()
                : List.of(Code.THIN_CELL.warning("The band may cover far less often than its level at " + thin
                        + " of the " + queries.size() + " " + noun + ", whose cell has fewer than " + fewest
                        + " observed rows; merge rare levels, or leave out a discrete term."));
    }

    private static List<Double> cell(Rows rows, int row, int[] discrete) {
        return Arrays.stream(discrete)
                .mapToObj(term -> rows.column(term)[row] + 0.0)
                .toList();
    }

    /** Counts the queries without a band; {@code noun} says what they are, in the plural. */
    public List<Warning> warnings(String noun) {
        int unknown = QueryResults.countUnknown(lower());
        return unknown == 0
                ? List.of()
                : List.of(Code.TOO_FEW_ROWS.warning(
                        "There is no band at " + unknown + " of the " + center.length + " " + noun
                                + ", whose window or cell is empty of observed rows or has too few to show the noise; use wider"
                                + " bandwidths, or merge rare levels."));
    }

    public double[] lower() {
        return shifted(-1);
    }

    public double[] upper() {
        return shifted(1);
    }

    private double[] shifted(double sign) {
        double[] limits = new double[center.length];
        for (int query = 0; query < limits.length; query++) {
            limits[query] = center[query] + sign * halfWidth[query];
        }
        return limits;
    }
}
