package org.kernfill.internal.engine.direct;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.QueryBlock;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.SingleWeights;

/** One explicit row of W at a time, times the row weights, and scaled so that it does not underflow. For one thread. */
public final class WeightRow {
    private final DonorSelection selection;
    private final BoundKernels bound;
    private final OrderedDonors donors;
    private final BlockWeights block;
    private final QueryWeights query;
    private final SingleWeights normalisers;
    private final double logUnit;
    private final double[] byPosition;
    private final double[] byDonor;
    private final double[] partials = Partials.create(1);
    private final double[] mass = new double[1];

    /** The donors that may have weight, unless they are all those from {@link #from} to {@link #to}. */
    private int[] members = {};

    private boolean isRange = true;
    private int size;
    private int from;
    private int to;

    /** The selection must be for the mass alone. */
    public WeightRow(DonorSelection selection) {
        this.selection = selection;
        bound = selection.bound;
        donors = bound.layout.donors;
        Pairs pairs = bound.layout.pairs;
        block = selection.block;
        query = block.get(0);
        normalisers = new SingleWeights(pairs.kernels(), bound.bandwidths, pairs.queries());
        logUnit = Math.log(pairs.prepared.weightUnit());
        byDonor = new double[pairs.donors().size() + Loops.WIDTH];
        byPosition = donors.isAsGiven() ? byDonor : new double[donors.size + Loops.WIDTH];
    }

    /** Computes the row of the query at a position of the layout. */
    public void read(int position) {
        if (!selection.begin(position)) {
            clear();
            return;
        }
        selection.open();
        fill();
        if (query.mayHaveUnderflowed(mass[0])) {
            if (!selection.rescale()) {
                query.rescale(0);
                clear();
                return;
            }
            selection.open();
            fill();
        }
        for (double excess = selection.excess(mass); excess > 1; excess = selection.excess(mass)) {
            selection.reopen(excess);
            fill();
        }
    }

    private void clear() {
        if (isRange) {
            Arrays.fill(byDonor, from, to, 0);
        }
        for (int i = 0; !isRange && i < size; i++) {
            byDonor[members[i]] = 0;
        }
        isRange = true;
        size = 0;
        from = 0;
        to = 0;
    }

    @SuppressWarnings("ReferenceEquality") // One array serves as both where the donors are in their own order.
    private void fill() {
        int tiles = selection.tiles();
        int start = tiles == 0 ? 0 : selection.from(0);
        int end = tiles == 0 ? 0 : selection.from(tiles - 1) + selection.count(tiles - 1);
        int total = 0;
        for (int t = 0; t < tiles; t++) {
            total += selection.count(t);
        }
        boolean range = byPosition == byDonor && total == end - start;
        if (!(range && isRange && start <= from && end >= to)) {
            clear();
        }
        isRange = range;
        members = range || members.length >= total ? members : new int[Math.min(donors.size, 2 * total)];
        size = 0;
        for (int t = 0; t < tiles; t++) {
            int first = selection.from(t);
            int count = selection.count(t);
            block.load(first, count);
            block.fill(QueryBlock.IN_ORDER, 0, 1);
            bound.loops.weigh(block.weights[0], Loops.padded(count), first, donors.weights, byPosition, partials, 0);
            for (int j = 0; !range && j < count; j++) {
                members[size + j] = donors.rows[first + j];
                byDonor[donors.rows[first + j]] = byPosition[first + j];
            }
            size += count;
        }
        from = byPosition == byDonor ? start : 0;
        to = byPosition == byDonor || total == 0 ? end : byDonor.length - Loops.WIDTH;
        mass[0] = Partials.take(partials, 0);
    }

    public int query() {
        return query.row();
    }

    /** By donor, and longer than the donors. The array is reused; the entries of {@link #donor} may be changed. */
    public double[] weights() {
        return byDonor;
    }

    /** The normalised weights are {@link #weights} times the exp of this. */
    public double logScale() {
        return query.logScale() + logUnit + normalisers.logPeak(query.row(), bound.layout.pairs.form);
    }

    /** How many donors may have weight. */
    public int size() {
        return size;
    }

    /** The i-th of the donors that may have weight. */
    public int donor(int i) {
        return isRange ? from + i : members[i];
    }

    /** No donor before this one has weight. If the donors are sorted, the range up to {@link #to} is narrow. */
    public int from() {
        return from;
    }

    public int to() {
        return to;
    }
}
