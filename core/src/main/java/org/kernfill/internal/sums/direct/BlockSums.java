package org.kernfill.internal.sums.direct;

import org.kernfill.internal.sums.weights.BoundKernels;
import org.kernfill.internal.sums.weights.MomentLayout;
import org.kernfill.internal.sums.weights.SumVisitor;
import org.kernfill.internal.sums.weights.ValueColumns;

/** Hands each query's sums to a visitor. The faster paths pass it the queries that they cannot vouch for. */
public final class BlockSums extends BlockPass {
    /** The share of a query's own sums that the donors left out may have; the rest of 1e-10 is for rounding. */
    private static final double TOLERANCE = 1e-11;

    private final double[][] weights;
    private SumVisitor visitor = (query, moments, logScale) -> {};

    public BlockSums(DonorSelection selection) {
        // A single tile stays in the cache by itself, so only cell weights would be worth sharing.
        super(
                selection,
                selection.layout.size <= selection.bound.tile && selection.layout.pairs.discrete.length == 0 ? 1 : 16);
        weights = new double[Math.min(2, queries.length)][bound.tile];
    }

    /** On windows of the donors if they are sorted. */
    public BlockSums(BoundKernels bound, MomentLayout moments, ValueColumns columns) {
        this(SortedWindow.orAll(bound, moments, columns, TOLERANCE));
    }

    /** Visits the queries at these positions. */
    public void run(int from, int to, SumVisitor taker) {
        visitor = taker;
        runBlocks(from, to);
    }

    @Override
    double[] buffer(int tile, int query) {
        return weights[query % 2];
    }

    @Override
    void finish(int finished, int tiles) {
        for (int rest = finished; rest != 0; rest &= rest - 1) {
            int r = Integer.numberOfTrailingZeros(rest);
            visitor.accept(queries[r].row(), found[r], queries[r].logScale());
        }
    }
}
