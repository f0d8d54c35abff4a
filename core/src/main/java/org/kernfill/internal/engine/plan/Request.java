package org.kernfill.internal.engine.plan;

import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;

/**
 * What the planner is asked for.
 *
 * @param tolerance the error that a path may add to each sum, as a share of the query's own Σ|W·V|
 * @param leftByGrid whether these are the queries that the grid could not vouch for
 */
public record Request(Summation summation, Bandwidths bandwidths, Result result, double tolerance, boolean leftByGrid) {
    /** What is wanted of the weights. */
    public enum Result {
        SUMS,
        GRADIENT,
        WEIGHT_ROWS
    }

    /** At the job's tolerance, less a fifth that is left for rounding. */
    public static Request of(Job job, Summation summation, Bandwidths bandwidths, Result result) {
        return new Request(summation, bandwidths, result, 0.8 * job.tolerance(), false);
    }

    /** Whether no weight can pass its kernel's peak. */
    boolean isBounded() {
        for (int term : pairs().continuous) {
            KernelFamily family = Terms.family(pairs().kernels().get(term));
            for (double h : bandwidths.values(term)) {
                if (family.isUnbounded(h)) {
                    return false;
                }
            }
        }
        return true;
    }

    public Pairs pairs() {
        return summation.pairs;
    }

    MomentLayout moments() {
        return summation.moments;
    }

    /** The same kind of request for other sums. */
    Request about(Summation other, Bandwidths otherBandwidths) {
        return new Request(other, otherBandwidths, result, tolerance, leftByGrid);
    }

    double queries() {
        return pairs().queries().size();
    }

    double donors() {
        return pairs().prepared.size();
    }

    /** The same request for some queries that the grid has left. */
    Request rest(int[] queries) {
        return new Request(summation.select(queries), bandwidths, result, tolerance, true);
    }

    /** Whether there are pairs, and all queries share their bandwidths and leave out at most themselves. */
    boolean sharesBandwidths() {
        return !bandwidths.varies() && !pairs().excludesOthers() && queries() * donors() > 0;
    }

    /** Whether this is for sums that {@link #sharesBandwidths}. */
    boolean isUniform() {
        return result == Result.SUMS && sharesBandwidths();
    }

    BoundKernels bind(Job job, RowOrder order) {
        return new BoundKernels(job.loops(), pairs().layout(job, order), bandwidths);
    }
}
