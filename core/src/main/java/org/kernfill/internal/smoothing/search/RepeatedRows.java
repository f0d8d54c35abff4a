package org.kernfill.internal.smoothing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.LongSet;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * Finds whole rows that repeat far more often than chance allows. A left-out row would be predicted by its copy, and
 * the search would shrink the bandwidth until only the copy counts.
 *
 * <p>In discrete or rounded data rows repeat by chance, but then about as many differ by one step in one column. That
 * is the yardstick.
 */
record RepeatedRows(Sample merged, List<Warning> warnings) {
    /** Fewer copies than this share of the observed rows hardly move a bandwidth. */
    private static final double LEAST_SHARE = 0.1;

    /** A column with this few distinct values is discrete, whatever its gaps. */
    private static final int FEW_VALUES = 30;

    /** Otherwise its resolution is the smallest among this many gaps on either side. */
    private static final int NEARBY_GAPS = 15;

    /** The sample with each set of copies as one row of their whole weight; the sample itself if they are chance. */
    static RepeatedRows in(Sample sample) {
        List<double[]> columns = new ArrayList<>();
        for (int term = 0; term < sample.terms().size(); term++) {
            columns.add(sample.rows().column(term));
        }
        columns.addAll(List.of(sample.design().columns()));
        if (sample.response().length > 0) {
            columns.add(sample.response());
        }
        int[] observed = sample.observed();
        int copies = showsCopies(columns, observed) ? unexplainedCopies(columns, observed) : 0;
        return copies == 0
                ? new RepeatedRows(sample, List.of())
                : new RepeatedRows(
                        merge(sample, columns),
                        List.of(Code.DUPLICATES.warning(copies + " of the " + observed.length
                                + " observed rows are duplicates of each other in all of the formula's columns, far more than chance allows. The search left each"
                                + " row's copies out with it, but standard errors count them as independent; remove them"
                                + " unless they are separate observations.")));
    }

    /** A quick look at a sample of rows that is expected to hold 20 pairs if there are enough copies to matter. */
    private static boolean showsCopies(List<double[]> columns, int[] rows) {
        double share = 20 / Math.sqrt(rows.length);
        RandomStream random = new RandomStream(0);
        LongSet seen = new LongSet();
        for (int row : rows) {
            if (random.nextDouble() < share && !seen.add(hash(columns, row))) {
                return true;
            }
        }
        return false;
    }

    private static long hash(List<double[]> columns, int row) {
        return IntStream.range(0, columns.size())
                .mapToLong(c -> part(c, columns.get(c)[row]))
                .sum();
    }

    /** A row's hash is the sum of its columns' parts, so that one of them can be exchanged. */
    private static long part(int column, double value) {
        return LongSet.mix(LongSet.mix(0, column), value);
    }

    /** How many rows have a copy; 0 if they are few, or chance explains them. */
    private static int unexplainedCopies(List<double[]> columns, int[] rows) {
        LongSet seen = new LongSet();
        LongSet repeated = new LongSet();
        int[] distinct = Arrays.stream(rows)
                .filter(row -> {
                    long hash = hash(columns, row);
                    boolean isNew = seen.add(hash);
                    if (!isNew) {
                        repeated.add(hash);
                    }
                    return isNew;
                })
                .toArray();
        int copies = rows.length - distinct.length + repeated.size();
        boolean explained = copies < LEAST_SHARE * rows.length
                || IntStream.range(0, columns.size())
                        .anyMatch(c -> repeated.size() < 5 + 3L * oneStepApart(columns, c, distinct, seen));
        return explained ? 0 : copies;
    }

    /** How many of some distinct rows turn into another when one column moves up by its resolution. */
    private static long oneStepApart(List<double[]> columns, int c, int[] rows, LongSet all) {
        double[] column = columns.get(c);
        double[] values = Groups.distinct(Columns.gather(column, rows));
        return Arrays.stream(rows)
                .filter(row -> {
                    int next = Bisection.firstAbove(values, 0, values.length, column[row]);
                    return next < values.length
                            && all.contains(hash(columns, row) - part(c, column[row]) + part(c, values[next]))
                            && isOneStep(values, next);
                })
                .count();
    }

    private static boolean isOneStep(double[] values, int upper) {
        return values.length <= FEW_VALUES
                || IntStream.range(Math.max(1, upper - NEARBY_GAPS), Math.min(values.length, upper + NEARBY_GAPS))
                        .allMatch(i -> values[upper] - values[upper - 1] <= 1.5 * (values[i] - values[i - 1]));
    }

    private static Sample merge(Sample sample, List<double[]> columns) {
        Map<Long, Integer> firsts = new HashMap<>();
        double[] weights = new double[sample.size()];
        for (int row : sample.rows().positive()) {
            firsts.putIfAbsent(hash(columns, row), row);
            weights[firsts.getOrDefault(hash(columns, row), row)] +=
                    sample.rows().weights()[row];
        }
        return sample.withWeights(weights);
    }
}
