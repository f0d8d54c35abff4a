package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import org.kernfill.internal.engine.weights.BandwidthDerivatives;
import org.kernfill.internal.engine.weights.Differentiator;
import org.kernfill.internal.engine.weights.QueryBlock;

/** Visits each query's sums, and then meets again the tiles that gave it weight, for its {@link BandwidthDerivatives}. */
public final class BlockGradient extends BlockPass {
    /**
     * A tile is passed over if it gave a query less than this share of the tolerance of its mass, and all such tiles together
     * less than the tolerance. More would hide the other levels of a factor whose λ is small, and leave that λ no gradient.
     */
    private static final double NEGLIGIBLE = 0.02;

    /** The share for a local plane, whose slopes can rest on faint donors. */
    private static final double NEGLIGIBLE_TO_SLOPES = 1e-3;

    /** By tile, then query: the mass that it gave. */
    private double[] masses = {};

    private final double[] massBefore = new double[QueryBlock.MOST];
    private final int[] concerned = new int[QueryBlock.MOST];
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
    void afterTile(int tile, int[] queries, int count) {
        if (masses.length < (tile + 1) * block.size()) {
            masses = Arrays.copyOf(masses, 2 * (tile + 1) * block.size());
        }
        for (int i = 0; i < count; i++) {
            int r = queries[i];
            double mass = sums.newMass(r);
            masses[tile * block.size() + r] = tile == selection.firstNewTile() ? mass : mass - massBefore[r];
            massBefore[r] = mass;
        }
    }

    @Override
    void finish(int[] queries, int count, int tiles) {
        for (int i = 0; i < count; i++) {
            pass.visit(queries[i], found[queries[i]], visitor);
        }
        double share = selection.moments.highestDegree == 0 ? NEGLIGIBLE : NEGLIGIBLE_TO_SLOPES;
        double negligible = selection.tolerance * Math.min(share, 1.0 / tiles);
        boolean any = false;
        for (int tile = 0; tile < tiles; tile++) {
            checkInterrupt(tile);
            int size = 0;
            for (int i = 0; i < count; i++) {
                int r = queries[i];
                concerned[size] = r;
                size += masses[tile * block.size() + r] > negligible * found[r][0] ? 1 : 0;
            }
            if (size > 0) {
                pass.add(selection.from(tile), selection.count(tile), concerned, size);
                any = true;
            }
        }
        for (int i = 0; i < count && any; i++) {
            pass.take(queries[i], derivatives);
        }
    }
}
