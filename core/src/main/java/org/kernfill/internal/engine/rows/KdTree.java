package org.kernfill.internal.engine.rows;

import org.jspecify.annotations.Nullable;

/**
 * A k-d tree over donors that {@link TreeOrder} has put in order. A node is a run of positions with the
 * range of every term among them. The root is 0, and a node's first child follows it. Immutable.
 */
public final class KdTree {
    /** By node, then term: the lowest value and the highest. */
    public final double[] ranges;

    private final double[][] columns;
    private final int[] starts;
    private final int[] ends;
    private final int[] seconds;
    private int size;

    KdTree(double[][] columns, int donors, RowOrder.@Nullable Division splits) {
        this.columns = columns;
        int nodes = count(splits);
        ranges = new double[2 * nodes * columns.length];
        starts = new int[nodes];
        ends = new int[nodes];
        seconds = new int[nodes];
        add(splits, 0, donors);
    }

    private static int count(RowOrder.@Nullable Division split) {
        return split == null ? 1 : 1 + count(split.first()) + count(split.second());
    }

    private int add(RowOrder.@Nullable Division split, int from, int to) {
        int node = size++;
        starts[node] = from;
        ends[node] = to;
        if (split != null) {
            add(split.first(), from, split.at());
            seconds[node] = add(split.second(), split.at(), to);
        }
        for (int term = 0; term < columns.length; term++) {
            double low = columns[term][from];
            double high = low;
            if (split == null) {
                for (int j = from; j < to; j++) {
                    low = Math.min(low, columns[term][j]);
                    high = Math.max(high, columns[term][j]);
                }
            } else {
                low = Math.min(ranges[at(node + 1) + 2 * term], ranges[at(seconds[node]) + 2 * term]);
                high = Math.max(ranges[at(node + 1) + 2 * term + 1], ranges[at(seconds[node]) + 2 * term + 1]);
            }
            ranges[at(node) + 2 * term] = low;
            ranges[at(node) + 2 * term + 1] = high;
        }
        return node;
    }

    public int size() {
        return size;
    }

    /** Where a node's {@link #ranges} begin. */
    public int at(int node) {
        return 2 * node * columns.length;
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return ends[node];
    }

    public int count(int node) {
        return ends[node] - starts[node];
    }

    public double low(int node, int term) {
        return ranges[at(node) + 2 * term];
    }

    public double high(int node, int term) {
        return ranges[at(node) + 2 * term + 1];
    }

    /** The second child; 0 for a leaf. */
    public int second(int node) {
        return seconds[node];
    }

    /** By node, then column: the sum of the absolute values. */
    public double[] absoluteTotals(double[][] values) {
        double[] totals = new double[size * values.length];
        for (int node = size - 1; node >= 0; node--) {
            for (int k = 0; k < values.length; k++) {
                double total = seconds[node] == 0
                        ? 0
                        : totals[(node + 1) * values.length + k] + totals[seconds[node] * values.length + k];
                for (int j = starts[node]; seconds[node] == 0 && j < ends[node]; j++) {
                    total += Math.abs(values[k][j]);
                }
                totals[node * values.length + k] = total;
            }
        }
        return totals;
    }
}
