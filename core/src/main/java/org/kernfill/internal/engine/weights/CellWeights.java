package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;

/** The discrete terms' weight between one query's cell and each donor, relative to that of a match. For one thread. */
public final class CellWeights {
    private final BoundKernels bound;
    private final int[] terms;
    private final double[] weights;
    private int query;

    /** The first donor and the number of donors that the weights are for. */
    private int filledFrom;

    private int filledCount;

    public CellWeights(BoundKernels bound) {
        this.bound = bound;
        terms = bound.layout.pairs.discrete;
        weights = terms.length == 0 ? bound.ones : new double[bound.tile];
    }

    /** Turns to the cell of the query at this position. */
    public void setQuery(int position) {
        query = position;
        filledCount = 0;
    }

    /** Whether some weight is tiny but not zero. */
    public boolean mayUnderflow() {
        return bound.cellsMayUnderflow(query);
    }

    /** The weights of some donors; the array must not be changed. */
    public double[] tile(int from, int count) {
        if (terms.length > 0 && (from != filledFrom || count != filledCount)) {
            filledFrom = from;
            filledCount = count;
            int padded = Loops.padded(count);
            Arrays.fill(weights, 0, padded, 0);
            for (int d = 0; d < terms.length; d++) {
                double level = bound.layout.queries[terms[d]][query];
                bound.addDistances(d, level, weights, weights, padded, from, bound.logSteps[d]);
            }
            bound.loops.exp2(weights, weights, padded);
        }
        return weights;
    }
}
