package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.ProductKernel;

/** The other terms' weights for some neighbouring rows, on the donors that can reach them. One thread reloads it. */
final class Tile {
    private final Job job;
    private final Split split;
    private final double[][] room;
    private final int[] positions;
    private final boolean[] hasDonor;
    private int first;
    private int size;
    private double[][] strips = {};
    private Rows donors = Rows.of(new double[0]);

    Tile(Job job, Split split, int mostRows) {
        this.job = job;
        this.split = split;
        room = new double[Strips.count(mostRows)][0];
        positions = new int[split.heldValues.length];
        hasDonor = new boolean[mostRows];
    }

    void load(int firstRow, int rowCount) {
        first = firstRow;
        size = rowCount;
        int[] indices = new int[size];
        Arrays.setAll(indices, row -> first + row);
        Rows rows = split.over.select(indices);
        int[] near = donorsNear(rows);
        donors = Rows.of(Columns.gather(split.heldValues, near));
        clear(near.length);
        Rows others = split.others.select(near);
        double[] response = Columns.gather(split.response, near);
        if (split.otherKernels.isEmpty()) {
            store(0, others.weights(), 0, near.length, response);
        } else if (near.length > 0) {
            WeightRows.of(job, ProductKernel.of(split.otherKernels, split.otherBandwidths), rows, others)
                    .forEach(() -> row -> store(row.query(), row.weights(), row.from(), row.to(), response));
        }
    }

    int first() {
        return first;
    }

    int size() {
        return size;
    }

    double[][] strips() {
        return strips;
    }

    /** The held term of the donors that the strips hold. */
    Rows donors() {
        return donors;
    }

    /** Where one of all the donors is among {@link #donors()}, or −1. */
    int position(int donor) {
        return positions[donor];
    }

    /** False if a row's window is empty wherever the held term is. */
    boolean hasDonor(int row) {
        return hasDonor[row];
    }

    /** Leaves out the donors that a compact kernel keeps from every row. */
    private int[] donorsNear(Rows rows) {
        Arrays.fill(positions, 0);
        for (int term = 0; term < rows.termCount(); term++) {
            if (split.otherKernels.get(term).isCompact()) {
                double low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (double value : rows.column(term)) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
                double reach = split.otherBandwidths[term];
                double[] column = split.others.column(term);
                for (int donor = 0; donor < column.length; donor++) {
                    positions[donor] |= Math.max(low - column[donor], column[donor] - high) > reach ? -1 : 0;
                }
            }
        }
        int[] near = new int[positions.length];
        int count = 0;
        for (int donor = 0; donor < positions.length; donor++) {
            if (positions[donor] == 0) {
                near[count] = donor;
                positions[donor] = count++;
            }
        }
        return Arrays.copyOf(near, count);
    }

    private void clear(int donorCount) {
        int length = donorCount * Strips.WIDTH;
        strips = new double[Strips.count(size)][];
        for (int strip = 0; strip < strips.length; strip++) {
            if (room[strip].length < length) {
                room[strip] = new double[Math.min(length + length / 2, positions.length * Strips.WIDTH)];
            } else {
                Arrays.fill(room[strip], 0, length, 0);
            }
            strips[strip] = room[strip];
        }
        Arrays.fill(hasDonor, false);
    }

    private void store(int row, double[] weights, int from, int to, double[] response) {
        double[] strip = strips[row / Strips.ROWS];
        int lane = row % Strips.ROWS;
        boolean flush = split.canUnderflow;
        boolean any = false;
        for (int donor = from; donor < to; donor++) {
            any |= weights[donor] != 0;
            double weight = flush ? Strips.flushed(weights[donor]) : weights[donor];
            strip[donor * Strips.WIDTH + lane] = weight;
            strip[donor * Strips.WIDTH + lane + Strips.ROWS] = weight * response[donor];
        }
        hasDonor[row] = any;
    }
}
