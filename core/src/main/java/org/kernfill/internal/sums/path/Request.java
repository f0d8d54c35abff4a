package org.kernfill.internal.sums.path;

import org.kernfill.internal.run.Job;
import org.kernfill.internal.space.Bandwidths;
import org.kernfill.internal.space.Pairs;
import org.kernfill.internal.space.RowOrder;
import org.kernfill.internal.sums.direct.BlockSums;
import org.kernfill.internal.sums.weights.BoundKernels;
import org.kernfill.internal.sums.weights.MomentLayout;

/**
 * What the planner is asked for.
 *
 * @param tolerance the share of a query's own sums that a path may leave out
 */
public record Request(Summation summation, Bandwidths bandwidths, Result result, double tolerance) {
    /** What is wanted of the weights. */
    public enum Result {
        SUMS,
        GRADIENT,
        WEIGHT_ROWS
    }

    public static Request sums(Summation summation, Bandwidths bandwidths) {
        return new Request(summation, bandwidths, Result.SUMS, BlockSums.TOLERANCE);
    }

    public Pairs pairs() {
        return summation.pairs;
    }

    MomentLayout moments() {
        return summation.moments;
    }

    /** The same kind of request for other sums. */
    Request about(Summation other, Bandwidths otherBandwidths) {
        return new Request(other, otherBandwidths, result, tolerance);
    }

    double queries() {
        return pairs().queries().size();
    }

    double donors() {
        return pairs().prepared.size();
    }

    /** Whether this is for sums in which all queries share their bandwidths, and leave out at most themselves. */
    boolean isUniform() {
        return result == Result.SUMS && !bandwidths.varies() && !pairs().excludesOthers() && queries() * donors() > 0;
    }

    BoundKernels bind(Job job, RowOrder order) {
        return new BoundKernels(job.loops(), pairs().layout(job, order), bandwidths);
    }
}
