package org.kernfill.internal.engine.direct;

import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.engine.weights.ValueColumns;

/** One range of the sorted donors: those to which the sorted term alone leaves enough weight. */
public class SortedWindow extends DonorSelection {
    /** The bound counts every donor outside at the weight of the nearest, so it is loose by about this many bits. */
    private static final double MARGIN = 14;

    final boolean compact;
    private int start;
    private int end;
    private int longest;

    SortedWindow(BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance) {
        super(bound, moments, columns, tolerance, MARGIN);
        compact = bound.kernel(layout.sortTerm).isCompact();
    }

    /** A window where one can bound the rest, and all donors otherwise. */
    public static DonorSelection orAll(
            BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance) {
        return bound.allowsWindows()
                ? new SortedWindow(bound, moments, columns, tolerance)
                : new AllDonors(bound, moments, columns, tolerance);
    }

    /** Adds the tiles for a range of donors. */
    void cover(int from, int to) {
        addRange(from, to);
    }

    private double naturalCutoff() {
        return -cutoff / Exp2.PER_NAT;
    }

    @Override
    void reset() {
        start = block.get(0).sorted().windowStart(naturalCutoff());
        end = block.get(0).sorted().windowEnd(naturalCutoff());
        longest = (end - start) + (end - start) / 4 + 32;
    }

    @Override
    boolean admits(QueryWeights query) {
        int first = query.sorted().widenStart(start, naturalCutoff());
        int last = query.sorted().widenEnd(end, naturalCutoff());
        if (last - first > longest) {
            return false;
        }
        start = first;
        end = last;
        return true;
    }

    @Override
    double openToCutoff(boolean first) {
        int oldStart = start;
        int oldEnd = first ? start : end;
        for (int r = 0; !first && r < block.size(); r++) {
            start = block.get(r).sorted().widenStart(start, naturalCutoff());
            end = block.get(r).sorted().widenEnd(end, naturalCutoff());
        }

        cover(start, oldStart);
        cover(oldEnd, end);
        double largest = KernelShape.NONE;
        for (int r = 0; !compact && r < block.size(); r++) {
            TermWeights term = block.get(r).sorted();
            largest = start > 0 ? Math.max(largest, term.log(start - 1)) : largest;
            largest = end < layout.size ? Math.max(largest, term.log(end)) : largest;
        }
        return largest * Exp2.PER_NAT;
    }

    @Override
    boolean boundLeftOut(double largestLog) {
        if (KernelShape.isNone(largestLog)) {
            return false;
        }
        double weight = Exp2.of(Math.min(0, largestLog - block.get(0).shift())) * largestProfile();
        for (int k = 0; k < leftOut.length; k++) {
            leftOut[k] = weight * columns.totals[k];
            leftOutOfMoments[k] = leftOut[k];
        }
        for (int c = 0; c < reach.length && moments.highestDegree > 0; c++) {
            reach[c] = 0;
            for (int r = 0; r < block.size(); r++) {
                reach[c] =
                        Math.max(reach[c], farthest(c, block.get(r).terms[c].x) / moments.units[moments.continuous[c]]);
            }
        }
        return true;
    }
}
