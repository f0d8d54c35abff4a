package org.kernfill.internal.engine.direct;

import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.engine.weights.ValueColumns;

/** Hands each query's sums to a visitor. The faster paths pass it the queries that they cannot vouch for. */
public final class BlockSums extends BlockPass {
    /** The share of a query's own sums that the donors left out may have; the rest of 1e-10 is for rounding. */
    private static final double TOLERANCE = 1e-11;

    private SumVisitor visitor = (query, moments, logScale) -> {};

    public BlockSums(DonorSelection selection) {
        super(selection);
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
    void finish(int[] queries, int count, int tiles) {
        for (int i = 0; i < count; i++) {
            QueryWeights query = block.get(queries[i]);
            visitor.accept(query.row(), found[queries[i]], query.logScale());
        }
    }
}
