package org.kernfill.internal.sums.weights;

import org.kernfill.internal.kernel.DiscreteFamily;
import org.kernfill.internal.kernel.KernelShape;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.space.Donors;
import org.kernfill.internal.space.Layout;
import org.kernfill.internal.space.Terms;

/** The discrete terms' weight between one query's cell and each donor, relative to that of a match. For one thread. */
public final class CellWeights {
    /** The tiles of one cell are kept for its next queries, up to this many. */
    private static final int KEPT_TILES = 32;

    private final BoundKernels bound;
    private final Layout layout;
    private final int[] terms;
    private final DiscreteFamily[] families;
    private final double[] logSteps;
    private final double[] levels;
    private final double[] zeros;
    private final double[] matches;
    private final double[][] tiles = new double[KEPT_TILES][0];

    /** For each kept tile: the end of the cell, and the first and last donor, that it was filled for. */
    private final int[] filledFor = new int[3 * KEPT_TILES];

    private int cellStart;
    private int cellEnd;
    private boolean mayUnderflow;

    public CellWeights(BoundKernels bound) {
        this.bound = bound;
        layout = bound.layout;
        terms = layout.pairs.discrete;
        families = new DiscreteFamily[terms.length];
        logSteps = new double[terms.length];
        levels = new double[terms.length];
        for (int d = 0; d < terms.length; d++) {
            families[d] = Terms.discreteFamily(bound.kernel(terms[d]));
            double log = Math.log(families[d].step(bound.bandwidths.common(terms[d])));
            logSteps[d] = Math.max(KernelShape.NONE, layout.pairs.form.power() * log * Exp2.PER_NAT);
        }
        zeros = new double[bound.tile];
        matches = bound.exponential ? zeros : Columns.ones(bound.tile);
    }

    /** Turns to the cell of the query at this position. */
    public void setQuery(int query) {
        if (terms.length == 0 || (query >= cellStart && query < cellEnd)) {
            return;
        }
        cellStart = query;
        cellEnd = layout.cellEnd(query);
        Donors donors = layout.pairs.prepared;
        double lowest = 0;
        for (int d = 0; d < terms.length; d++) {
            levels[d] = layout.queries[terms[d]][query];
            double farthest = Math.max(
                    families[d].distance(levels[d], donors.low(terms[d])),
                    families[d].distance(levels[d], donors.high(terms[d])));
            lowest += KernelShape.isNone(logSteps[d]) ? 0 : farthest * logSteps[d];
        }
        mayUnderflow = lowest < -90;
    }

    /** Whether some weight is tiny but not zero. */
    public boolean mayUnderflow() {
        return mayUnderflow;
    }

    /**
     * What {@link QueryWeights} starts from for some donors: logs to base 2 if any term is exponential, else weights.
     * It must not be changed. {@code index} counts the tiles of one pass.
     */
    public double[] tile(int index, int from, int count) {
        // Past the donors lie their stand-ins, whose values hold the discrete weights already.
        if (terms.length == 0 || from >= layout.size) {
            return matches;
        }
        int slot = Math.min(index, KEPT_TILES - 1);
        if (filledFor[3 * slot] != cellEnd || filledFor[3 * slot + 1] != from || filledFor[3 * slot + 2] != count) {
            filledFor[3 * slot] = cellEnd;
            filledFor[3 * slot + 1] = from;
            filledFor[3 * slot + 2] = count;
            tiles[slot] = tiles[slot].length == 0 ? new double[bound.tile] : tiles[slot];
            double[] logs = logs(tiles[slot], from, count);
            if (!bound.exponential) {
                bound.loops.exp2(logs, logs, Loops.padded(count));
            }
        }
        return tiles[slot];
    }

    /** The logs to base 2, in the buffer unless there is no discrete term. */
    double[] logs(double[] buffer, int from, int count) {
        for (int d = 0; d < terms.length; d++) {
            addDistances(d, d == 0 ? zeros : buffer, buffer, from, count, logSteps[d]);
        }
        return terms.length == 0 ? zeros : buffer;
    }

    /** Writes each donor's distance from the query in the d-th discrete term. */
    public void distances(int d, double[] buffer, int from, int count) {
        addDistances(d, zeros, buffer, from, count, 1);
    }

    private void addDistances(int d, double[] in, double[] out, int from, int count, double slope) {
        double[] column = layout.donors.column(terms[d]);
        bound.loops.addDistances(
                in, out, Loops.padded(count), from, column, levels[d], families[d].largestDistance(), slope);
    }
}
