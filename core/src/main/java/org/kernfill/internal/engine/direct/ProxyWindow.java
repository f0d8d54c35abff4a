package org.kernfill.internal.engine.direct;

import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.engine.weights.ValueColumns;

/** A window of sorted donors in which each run along which the weights are smooth gives way to its {@link Proxies}. */
public final class ProxyWindow extends SortedWindow {
    /** How much a log weight may change along a run. */
    private static final double MOST_CHANGE = 3;

    private final Proxies proxies;

    private final double[] column;

    public ProxyWindow(
            BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance, Proxies proxies) {
        super(bound, moments, columns, tolerance);
        this.proxies = proxies;

        column = layout.donors.column(layout.sortTerm);
    }

    @Override
    void cover(int start, int end) {
        // A query is rescaled by its largest weight, which only the real donors can tell.
        if (isRescaling() || start >= end) {
            addRange(start, end);
        } else {
            cover(proxies.levels(), 0, start, end);
        }
    }

    private void cover(int level, int run, int start, int end) {
        int first = Proxies.start(level, run);
        int last = Proxies.start(level, run + 1);
        if (last <= start || first >= end) {
            return;
        }
        if (first >= start && last <= end && proxies.isUsable(level, run) && isSmooth(first, last)) {
            addRange(proxies.position(level, run), proxies.position(level, run + 1));
        } else if (level == 0) {
            addRange(Math.max(first, start), Math.min(last, end));
        } else {
            cover(level - 1, 2 * run, start, end);
            cover(level - 1, 2 * run + 1, start, end);
        }
    }

    /**
     * Each weight and moment must be smooth along the run, and nowhere much smaller than elsewhere, so that the error is
     * a share of each. A run therefore keeps its own length away from the query and from the edges of the window.
     */
    private boolean isSmooth(int first, int end) {
        double low = column[first];
        double high = column[end - 1];
        double length = high - low;
        if (!block.get(0).sorted().isClear(low, high, 3 * length)) {
            return false;
        }
        for (int r = 0; r < block.size(); r++) {
            QueryWeights query = block.get(r);
            TermWeights term = query.sorted();
            double h = term.bandwidth;
            double near = Math.max(low - term.x, term.x - high);
            boolean smooth = compact
                    ? Math.max(high - term.x, term.x - low) + length <= h || near > h
                    : 2 * length <= term.width(Math.min(low, term.x))
                            && Math.abs(term.log(first) - term.log(end - 1)) <= MOST_CHANGE;
            if (!smooth || near < length || (query.excluded() >= first && query.excluded() < end)) {
                return false;
            }
        }
        return true;
    }
}
