package org.kernfill.internal.sums;

import java.util.Arrays;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;
import org.kernfill.kernel.Kernel;

/** The discrete weight between one query cell and each donor cell, relative to that of a match. */
final class CellWeights {
    private final Layout layout;
    private final int[] terms;
    private final double[] logSteps;
    private final double[] logs;
    private final double[] weights;
    private final boolean plain;
    private int cellEnd = -1;
    private boolean mayUnderflow;

    /** With {@code plain}, {@link #fill} gives weights; without, their logs to base 2. */
    CellWeights(Weighting weighting, boolean plain) {
        this.plain = plain;
        layout = weighting.layout;
        terms = layout.pairs.discrete;
        logSteps = new double[terms.length];
        for (int d = 0; d < terms.length; d++) {
            double step = step(layout.pairs.kernels.get(terms[d]), weighting.bandwidths[terms[d]]);
            logSteps[d] = step == 0 ? Feature.NONE : Math.log(step) * Exp2.PER_NAT;
        }
        int cells = terms.length == 0 ? 0 : layout.cellValues[0].length;
        logs = new double[Loops.padded(cells)];
        weights = plain ? new double[logs.length] : logs;
    }

    /** The relative weight of a mismatch; for an ordered factor, of a difference of 1. */
    static double step(Kernel kernel, double lambda) {
        if (kernel.levels() == 0) {
            return lambda;
        }
        return kernel.levels() == 1 ? 1 : lambda / ((kernel.levels() - 1) * (1 - lambda));
    }

    /** The power that {@link #step} is raised to between two values. */
    static double distance(Kernel kernel, double first, double second) {
        return kernel.levels() == 0 ? Math.abs(first - second) : first == second ? 0 : 1;
    }

    /** A buffer for {@link #fill}. Without discrete terms it is already filled, for good. */
    double[] newBuffer(int length) {
        double[] buffer = new double[length];
        if (plain) {
            Arrays.fill(buffer, 1);
        }
        return buffer;
    }

    /** Turns to the cell of the query at this position. */
    void aim(int query) {
        int end = terms.length == 0 ? -1 : layout.cellEnd(query);
        if (end == cellEnd) {
            return;
        }
        cellEnd = end;
        Arrays.fill(logs, 0);
        for (int d = 0; d < terms.length; d++) {
            Kernel kernel = layout.pairs.kernels.get(terms[d]);
            double value = layout.queries[terms[d]][query];
            double[] values = layout.cellValues[d];
            for (int cell = 0; cell < values.length; cell++) {
                logs[cell] += distance(kernel, value, values[cell]) * logSteps[d];
            }
        }
        mayUnderflow = false;
        for (int cell = 0; plain && cell < logs.length; cell++) {
            weights[cell] = Exp2.of(logs[cell]);
            mayUnderflow |= logs[cell] < -200 && !Feature.isNone(logs[cell]);
        }
    }

    /** A number for the query cell at hand. */
    int cell() {
        return cellEnd;
    }

    /** Whether some plain weight is tiny but not zero. */
    boolean mayUnderflow() {
        return mayUnderflow;
    }

    void fill(double[] buffer, int from, int count) {
        if (terms.length > 0) {
            spread(weights, buffer, from, count);
        }
    }

    /** Writes logs to base 2, padding included, whatever {@link #fill} gives. */
    void fillLogs(double[] buffer, int from, int count) {
        Arrays.fill(buffer, 0, Loops.padded(count), 0);
        if (terms.length > 0) {
            spread(logs, buffer, from, count);
        }
    }

    private void spread(double[] byCell, double[] buffer, int from, int count) {
        int[] cells = layout.donorCells;
        for (int j = 0; j < count; j++) {
            buffer[j] = byCell[cells[from + j]];
        }
    }
}
