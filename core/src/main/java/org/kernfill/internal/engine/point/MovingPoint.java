package org.kernfill.internal.engine.point;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentSums;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.TermWeights;

/** A block of one query that is moved from point to point, so that it takes its weights as a batch does. For one thread. */
final class MovingPoint {
    final BoundKernels bound;
    final MomentSums sums;
    final BlockWeights block;
    final QueryWeights query;

    /** By term: the query's own bandwidth. */
    private final double[][] bandwidths;

    MovingPoint(Job job, Loops loops, ProxyTree tree, double[] common) {
        bandwidths = new double[common.length][];
        Arrays.setAll(bandwidths, term -> new double[] {common[term]});
        Bandwidths own = Bandwidths.of(common);
        for (int term : tree.donors.continuous) {
            own = own.withByQuery(term, bandwidths[term]);
        }
        bound = new BoundKernels(loops, Layout.ofMovingPoint(job, tree.donors, tree.ordered), own);
        sums = new MomentSums(bound, tree.moments, tree.columns, 1, job.tolerance());
        block = sums.block;
        query = block.get(0);
    }

    /** Returns false if no donor can have weight there. */
    boolean moveTo(double[] point, double[] ownBandwidths) {
        for (int term = 0; term < point.length; term++) {
            bound.layout.queries[term][0] = point[term];
            bandwidths[term][0] = ownBandwidths[term];
        }
        return block.begin(0);
    }

    /** The weights of a continuous term. */
    TermWeights weights(int term) {
        return query.terms[Arrays.binarySearch(bound.layout.pairs.continuous, term)];
    }
}
