package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;

/**
 * Finds the donors that count in a cell, under two Gaussian terms. It belongs to one thread.
 *
 * <p>The log ratio of two donors' weights is linear in the query. So each weight is taken relative to that of the best
 * donor at the cell's centre, as a level and two slopes. Its largest value in the cell is then known exactly, and
 * nothing underflows however far the cell is from the data.
 */
final class CellDonors {
    private final double[] held;
    private final double[] other;
    private final double[] logWeights;
    private final double heldScale;
    private final double otherScale;
    private final double negligible;

    private double bestHeld;
    private double bestOther;
    private double bestLogWeight;
    private double heldOffset;
    private double otherOffset;
    private double heldReach;
    private double otherReach;

    /** All the donors that are dropped weigh less than {@code tolerance} of any query's mass. */
    CellDonors(Split split, double[] logWeights, double tolerance) {
        held = split.heldValues;
        other = split.others.column(0);
        this.logWeights = logWeights;
        heldScale = 1 / split.held.bandwidths()[0];
        otherScale = 1 / split.otherBandwidths[0];
        negligible = StrictMath.log(tolerance / held.length);
    }

    /** Moves to a cell, and returns the candidates that count there, also once any one of them is left out. */
    int[] select(NodeSpan points, NodeSpan rows, int[] candidates) {
        heldReach = points.halfWidth;
        otherReach = rows.halfWidth;
        int best = candidates[0];
        int second = best;
        double secondLevel = Double.NEGATIVE_INFINITY;
        compareWith(best, points, rows);
        for (int i = 1; i < candidates.length; i++) {
            int donor = candidates[i];
            double level = level(donor);
            if (level > secondLevel) {
                secondLevel = -Math.abs(level);
                second = level > 0 ? best : donor;
                if (level > 0) {
                    best = donor;
                    compareWith(best, points, rows);
                }
            }
        }
        // A donor is left out only at its own point.
        double least = negligible + (points.covers(bestHeld) ? Math.min(0, level(second) - swing(second)) : 0);
        int[] kept = new int[candidates.length];
        int count = 0;
        for (int donor : candidates) {
            kept[count] = donor;
            count += peak(donor) >= least ? 1 : 0;
        }
        return count == kept.length ? candidates : Arrays.copyOf(kept, count);
    }

    /** Whether a donor counts in this cell while none is left out. */
    boolean counts(int donor) {
        return peak(donor) >= negligible;
    }

    /** A donor's relative log weight at the cell's centre. */
    double level(int donor) {
        double heldSlope = heldSlope(donor);
        double otherSlope = otherSlope(donor);
        double farther = heldSlope * (0.5 * heldSlope + heldOffset) + otherSlope * (0.5 * otherSlope + otherOffset);
        return logWeights[donor] - bestLogWeight - farther;
    }

    double heldSlope(int donor) {
        return (held[donor] - bestHeld) * heldScale;
    }

    double otherSlope(int donor) {
        return (other[donor] - bestOther) * otherScale;
    }

    /** A donor's largest relative log weight in the cell. */
    double peak(int donor) {
        return level(donor) + swing(donor);
    }

    private double swing(int donor) {
        return heldReach * Math.abs(heldSlope(donor)) + otherReach * Math.abs(otherSlope(donor));
    }

    private void compareWith(int donor, NodeSpan points, NodeSpan rows) {
        bestHeld = held[donor];
        bestOther = other[donor];
        bestLogWeight = logWeights[donor];
        heldOffset = (bestHeld - points.centre) * heldScale;
        otherOffset = (bestOther - rows.centre) * otherScale;
    }
}
