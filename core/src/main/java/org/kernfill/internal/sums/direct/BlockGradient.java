package org.kernfill.internal.sums.direct;

import org.kernfill.internal.sums.weights.BandwidthDerivatives;
import org.kernfill.internal.sums.weights.Differentiator;

/** Visits each query's sums, and then meets its donors again for its {@link BandwidthDerivatives}. */
public final class BlockGradient extends BlockPass {
    private final BandwidthDerivatives pass;
    private final double[][] derivatives;
    private Differentiator visitor = (query, moments, byMoment) -> {};

    /** It writes the derivatives by term and then by query. */
    public BlockGradient(DonorSelection selection, double[][] derivatives) {
        super(selection);
        this.derivatives = derivatives;
        pass = new BandwidthDerivatives(sums);
    }

    /** Visits the queries at these positions. */
    public void run(int from, int to, Differentiator taker) {
        visitor = taker;
        runBlocks(from, to);
    }

    @Override
    void finish(int[] queries, int count, int tiles) {
        for (int i = 0; i < count; i++) {
            pass.visit(queries[i], found[queries[i]], visitor);
        }
        for (int tile = 0; tile < tiles; tile++) {
            checkInterrupt(tile);
            pass.add(selection.from(tile), selection.count(tile), queries, count);
        }
        for (int i = 0; i < count && tiles > 0; i++) {
            pass.take(queries, i, derivatives);
        }
    }
}
