package org.kernfill.internal.numeric;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/** Stable sorts of row indices by finite keys, and the ranks that follow from them. */
public final class Sorting {
    private static final int SHORT_RUN = 24;
    private static final int MOST_BUCKETS = 2048;

    /** A sort of this many rows takes milliseconds, so it is worth sharing among threads, and worth stopping. */
    private static final int MANY_ROWS = 50_000;

    private final double[] keys;
    private final int[] rows;
    private final double[] spareKeys;
    private final int[] spareRows;

    private Sorting(double[] keys, int[] rows, int count) {
        this.keys = keys;
        this.rows = rows;
        spareKeys = new double[count > SHORT_RUN ? count : 0];
        spareRows = new int[spareKeys.length];
    }

    public static int[] identity(int count) {
        int[] rows = new int[count];
        for (int row = 0; row < count; row++) {
            rows[row] = row;
        }
        return rows;
    }

    /** The indices of the values in rising order, ties in their own order. */
    public static int[] order(double[] values) {
        int[] rows = identity(values.length);
        sort(values.clone(), rows);
        return rows;
    }

    /** For each of {@code size} rows, its place in an order; −1 if it has none. */
    public static int[] places(int[] order, int size) {
        int[] places = new int[size];
        Arrays.fill(places, -1);
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return places;
    }

    /** The indices at equal steps through {@code size} of them; all, if there are no more than {@code most}. */
    public static int[] evenlySpaced(int size, int most) {
        int[] chosen = new int[Math.min(size, most)];
        Arrays.setAll(chosen, step -> (int) ((step + 0.5) * size / chosen.length));
        return chosen;
    }

    public static boolean isSorted(double[] values, int count) {
        for (int i = 1; i < count; i++) {
            if (values[i] < values[i - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Sorts both arrays by the first {@code rows.length} keys. */
    public static void sort(double[] keys, int[] rows) {
        sort(keys, rows, rows.length);
    }

    /** Sorts the first entries of both arrays by their keys. */
    public static void sort(double[] keys, int[] rows, int count) {
        if (!isSorted(keys, count)) {
            new Sorting(keys, rows, count).sort(0, count);
        }
    }

    /**
     * Sorts rows by one column, their ties by the next, and so on.
     *
     * @return by place, whether a row differs from the one before it
     */
    static boolean[] sort(double[][] columns, int[] rows) {
        boolean[] differs = new boolean[rows.length];
        Sorting sorting = new Sorting(new double[rows.length], rows, rows.length);
        for (double[] column : columns) {
            for (int from = 0, to = 1; to <= rows.length; to++) {
                if (to == rows.length || differs[to]) {
                    if (to - from > 1) {
                        sorting.sortTies(column, from, to, differs);
                    }
                    from = to;
                }
            }
        }
        return differs;
    }

    private void sortTies(double[] column, int from, int to, boolean[] differs) {
        for (int i = from; i < to; i++) {
            keys[i] = column[rows[i]];
        }
        sort(from, to);
        for (int i = from + 1; i < to; i++) {
            differs[i] = keys[i] != keys[i - 1];
        }
    }

    /** As {@link #sort(double[], int[])}, handing a number of tasks to a runner that may share them among threads. */
    public static void sort(double[] keys, int[] rows, BiConsumer<Integer, IntConsumer> runner) {
        if (rows.length < MANY_ROWS || isSorted(keys, rows.length)) {
            sort(keys, rows);
            return;
        }
        Sorting sorting = new Sorting(keys, rows, rows.length);
        int[] ends = sorting.distribute(0, rows.length);
        int group = 64;
        runner.accept(ends.length / group, task -> {
            for (int bucket = task * group; bucket < (task + 1) * group; bucket++) {
                sorting.sort(bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
            }
        });
    }

    private void sort(int from, int to) {
        if (to - from > SHORT_RUN) {
            int start = from;
            for (int end : distribute(from, to)) {
                if (end - start > SHORT_RUN) {
                    sort(start, end);
                }
                start = end;
            }
        }
        // What is still out of order lies within short runs.
        for (int i = from + 1; i < to; i++) {
            double key = keys[i];
            int row = rows[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                rows[at] = rows[at - 1];
            }
            keys[at] = key;
            rows[at] = row;
        }
    }

    /** Moves a range into buckets of equal width, and returns where each ends; none if its keys are all equal. */
    private int[] distribute(int from, int to) {
        if (rows.length >= MANY_ROWS && Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the computation was interrupted");
        }
        double low = keys[from];
        double high = low;
        for (int i = from; i < to; i++) {
            low = keys[i] < low ? keys[i] : low;
            high = keys[i] > high ? keys[i] : high;
        }
        if (low == high) {
            return new int[0];
        }
        int[] ends = new int[Math.min(2 * (to - from), MOST_BUCKETS)];
        // The rescaling keeps the range and its reciprocal finite.
        double shrink = high - low > 1e300 ? 0.25 : high - low < 1e-290 ? 0x1p200 : 1;
        double origin = low * shrink;
        double scale = (ends.length - 0.5) / (high * shrink - origin);
        for (int i = from; i < to; i++) {
            ends[(int) ((keys[i] * shrink - origin) * scale)]++;
        }
        int start = from;
        for (int bucket = 0; bucket < ends.length; bucket++) {
            int size = ends[bucket];
            ends[bucket] = start;
            start += size;
        }
        for (int i = from; i < to; i++) {
            int at = ends[(int) ((keys[i] * shrink - origin) * scale)]++;
            spareKeys[at] = keys[i];
            spareRows[at] = rows[i];
        }
        System.arraycopy(spareKeys, from, keys, from, to - from);
        System.arraycopy(spareRows, from, rows, from, to - from);
        return ends;
    }
}
