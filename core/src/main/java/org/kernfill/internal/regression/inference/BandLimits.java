package org.kernfill.internal.regression.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.regression.QueryResults;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;

/** A band by query, as its centre and half-width; NaN where there is none. */
@SuppressWarnings("ArrayRecordComponent") // handed over, never compared
public record BandLimits(double[] center, double[] halfWidth) {
    private static final int THIN_CELL = 30;

    /** Counts the queries whose cell has too few observed rows for a band to keep its level. */
    public static List<Warning> thinCellWarnings(Sample sample, Rows queries, String noun) {
        int[] discrete = Terms.discrete(sample.kernels());
        Map<List<Double>, Integer> counts = new HashMap<>();
        for (int row : sample.observed()) {
            counts.merge(cell(sample.rows(), row, discrete), 1, Integer::sum);
        }
        long thin = IntStream.range(0, queries.size())
                .filter(query -> counts.getOrDefault(cell(queries, query, discrete), 0) < THIN_CELL)
                .count();
        return thin == 0
                ? List.of()
                : List.of(Code.THIN_CELL.warning(
                        "The band may cover far less often than its level at " + thin + " of the " + queries.size()
                                + " " + noun + ", whose cell has fewer than " + THIN_CELL
                                + " observed rows; merge rare levels, or use standard errors there."));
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
