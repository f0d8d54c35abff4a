package org.kernfill.internal.sums.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.kernel.KernelFamily;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.internal.space.Terms;
import org.kernfill.internal.sums.weights.Differentiator;
import org.kernfill.internal.sums.weights.QueryWeights;
import org.kernfill.internal.sums.weights.TermWeights;

/**
 * A score's derivatives in all bandwidths, in reverse mode. A block's weights are kept while its sums are visited; each
 * donor's influence on the score is then weighed by the derivative of its log weight. No exp is taken twice, and the
 * cost hardly grows with the number of bandwidths.
 */
public final class BlockGradient extends BlockPass {
    /** The step in log h by which an asymmetric kernel's log weights are differenced. */
    private static final double STEP = 1e-5;

    /** The weights that a block may keep: 2 MB. */
    private static final int KEPT_WEIGHTS = 1 << 18;

    private final Loops loops;
    private final int[] continuous;
    private final int[] discrete;

    /** By tile and query. */
    private final List<double[][]> kept = new ArrayList<>();

    /** How many tiles each query has met. */
    private final int[] met;

    private final double[][] derivatives;
    private final double[] influence;
    private final double[] zeros;
    private final double[] logs;

    /** The influence of each donor of a tile on all queries of the block. */
    private final double[] blockInfluence;

    private final double[] squares;
    private final double[] differences;
    private final double[] distances;

    /** For each asymmetric term, its weights at a slightly smaller and a slightly larger bandwidth. */
    private final TermWeights[][] neighbours;

    /** A local average along one Gaussian term, in cells, is the commonest search, and has a loop of its own. */
    private final boolean fused;

    private Differentiator visitor = (query, moments, byMoment) -> {};

    public BlockGradient(DonorSelection selection) {
        super(selection, Math.max(4, Math.min(16, KEPT_WEIGHTS / (selection.layout.size + 1))));
        loops = bound.loops;
        continuous = bound.layout.pairs.continuous;
        discrete = bound.layout.pairs.discrete;
        met = new int[queries.length];
        derivatives = new double[queries.length][selection.moments.size];
        influence = new double[bound.tile];
        zeros = new double[bound.tile];
        logs = new double[bound.tile];
        blockInfluence = new double[bound.tile];
        squares = Partials.create(continuous.length);
        differences = Partials.create(continuous.length);
        distances = Partials.create(discrete.length);
        neighbours = new TermWeights[continuous.length][0];
        for (int c = 0; c < continuous.length; c++) {
            if (!bound.kernel(continuous[c]).isSymmetric()) {
                neighbours[c] = new TermWeights[] {bound.termWeights(continuous[c]), bound.termWeights(continuous[c])};
            }
        }
        fused = continuous.length == 1
                && neighbours[0].length == 0
                && selection.moments.size == 2
                && selection.moments.columns() == 2;
    }

    /** The derivatives in each log h and each λ that come from the queries at these positions. */
    public double[] run(int from, int to, Differentiator taker) {
        visitor = taker;
        runBlocks(from, to);
        double[] gradient = new double[continuous.length + discrete.length];
        int gaussian = 0;
        for (int c = 0; c < continuous.length; c++) {
            double h = bound.bandwidths.common(continuous[c]);
            gradient[continuous[c]] = neighbours[c].length == 0
                    ? Partials.take(squares, gaussian++) / (h * h)
                    : Partials.take(differences, c) / (Math.log(larger(continuous[c]) / h) + STEP) / Exp2.PER_NAT;
        }
        for (int d = 0; d < discrete.length; d++) {
            double sum = Partials.take(distances, d);
            double slope =
                    Terms.discreteFamily(bound.kernel(discrete[d])).logStepSlope(bound.bandwidths.common(discrete[d]));
            gradient[discrete[d]] = sum == 0 ? 0 : sum * slope;
        }
        return gradient;
    }

    /** The bandwidth a step up, unless that would give a donor at 0 infinite weight. */
    private double larger(int term) {
        double h = bound.bandwidths.common(term);
        KernelFamily family = Terms.family(bound.kernel(term));
        return family.isUnbounded(h * Math.exp(STEP)) && !family.isUnbounded(h) ? h : h * Math.exp(STEP);
    }

    @Override
    double[] buffer(int tile, int query) {
        while (kept.size() <= tile) {
            kept.add(new double[queries.length][0]);
        }
        double[][] byQuery = kept.get(tile);
        int length = Loops.padded(selection.count(tile));
        if (byQuery[query].length < length) {
            byQuery[query] = new double[Math.min(bound.tile, 2 * length)];
        }
        met[query] = tile + 1;
        return byQuery[query];
    }

    @Override
    void finish(int finished, int tiles) {
        for (int rest = finished; rest != 0; rest &= rest - 1) {
            int r = Integer.numberOfTrailingZeros(rest);
            Arrays.fill(derivatives[r], 0);
            visitor.accept(queries[r].row(), found[r], derivatives[r]);
        }
        for (int tile = 0; tile < tiles; tile++) {
            checkInterrupt(tile);
            int from = selection.from(tile);
            int count = selection.count(tile);
            Arrays.fill(blockInfluence, 0, Loops.padded(count), 0);
            for (int rest = finished; rest != 0; rest &= rest - 1) {
                int r = Integer.numberOfTrailingZeros(rest);
                if (tile < met[r]) {
                    backward(queries[r], kept.get(tile)[r], from, count, derivatives[r]);
                }
            }
            for (int d = 0; d < discrete.length; d++) {
                cells.distances(d, logs, from, count);
                loops.dot(blockInfluence, Loops.padded(count), 0, logs, distances, d);
            }
        }
        Arrays.fill(met, 0);
    }

    /** Weighs the influence of a tile's donors by the derivative of each term's log weight. */
    private void backward(QueryWeights query, double[] weights, int from, int count, double[] byMoment) {
        int padded = Loops.padded(count);
        if (fused) {
            TermWeights term = query.terms[0];
            loops.spreadConstantInfluence(
                    weights,
                    padded,
                    from,
                    selection.columns.values,
                    byMoment,
                    term.column,
                    term.x,
                    blockInfluence,
                    squares);
            return;
        }
        sums.influence(query, weights, from, count, byMoment, influence);
        query.addSquareDots(influence, padded, from, squares);
        for (int c = 0; c < continuous.length; c++) {
            if (neighbours[c].length > 0) {
                neighbours[c][0].setQuery(query.terms[c].x, bound.bandwidths.common(continuous[c]) * Math.exp(-STEP));
                neighbours[c][1].setQuery(query.terms[c].x, larger(continuous[c]));
                neighbours[c][0].addLogs(loops, zeros, logs, padded, from);
                loops.offsets(logs, padded, 0, logs, 0, -1);
                neighbours[c][1].addLogs(loops, logs, logs, padded, from);
                loops.dot(influence, padded, 0, logs, differences, c);
            }
        }
        if (discrete.length > 0) {
            loops.addScaled(influence, padded, 0, blockInfluence, 1);
        }
    }
}
