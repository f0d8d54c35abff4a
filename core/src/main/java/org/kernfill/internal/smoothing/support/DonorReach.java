package org.kernfill.internal.smoothing.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.numeric.LongSet;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * Tells which queries have no donor near. Distances are in standard deviations of the kernel, within the cell of any
 * discrete terms that are hardly smoothed. Thread-safe.
 */
final class DonorReach {
    /** A donor this far away has about a hundredth of the kernel's peak. */
    private static final double NEAR = 3;

    /** Up to this distance, a query still has support if the donors around it are as far apart themselves. */
    private static final double FAR = 10;

    /** The donors around are judged by the distance from the nearest to this many of its own neighbours. */
    private static final int NEIGHBOURS = 5;

    /** In a normal or exponential tail, a row is this many times that distance beyond the last in one sample of 250. */
    private static final double GAPS_BEYOND_A_TAIL = 5;

    private static final double FAINT_LAMBDA = 1e-4;

    private final Job job;
    private final ProductKernel kernel;
    private final Rows donors;
    private final int[] continuous;

    /** By term: a continuous term's unit; 0 for a discrete term that parts the cells, and NaN for any other. */
    private final double[] units;

    /** The boxes that hold a donor. Two points in one box are near, which settles most queries without a tree. */
    private final LongSet boxes = new LongSet();

    private final Lazy<NeighbourSites> sites = new Lazy<>(this::newSites);
    private final Lazy<double[]> spacings = new Lazy<>(this::newSpacings);

    DonorReach(Job job, ProductKernel kernel, Rows donors) {
        this.job = job;
        this.kernel = kernel;
        this.donors = donors;
        continuous = Terms.continuous(kernel.kernels());
        units = kernel.bandwidths();
        Arrays.setAll(units, term -> units[term] < FAINT_LAMBDA ? 0 : Double.NaN);
        for (int term : continuous) {
            double unit = width(term, Weighted.mean(donors.column(term), donors.weights()));
            units[term] = unit > 0 ? unit : 1;
        }
        for (int row = 0; row < donors.size(); row++) {
            boxes.add(box(donors, row));
        }
    }

    private double width(int term, double x) {
        return Terms.continuousFamily(kernel.kernels().get(term)).standardDeviation(kernel.bandwidths()[term], x);
    }

    private long box(Rows rows, int row) {
        double perUnit = Math.sqrt(continuous.length) / NEAR;
        long hash = 0;
        for (int term = 0; term < units.length; term++) {
            double value = rows.column(term)[row];
            hash = LongSet.mix(hash, units[term] == 0 ? value : Math.floor(value / units[term] * perUnit));
        }
        return hash;
    }

    /** Sets the flag of each query that has no donor near; with {@code beyondTailsOnly}, of those that no tail explains. */
    void markFar(Rows queries, boolean beyondTailsOnly, boolean[] flags) {
        int[] doubtful = Columns.where(queries.size(), query -> !boxes.contains(box(queries, query)));
        if (doubtful.length == 0) {
            return;
        }
        NeighbourSites tree = sites.getOnce();
        // No distance below is longer than the tree's, so a donor that is near in the tree settles its query.
        int[] nearest = tree.nearestBeyond(queries, doubtful, NEAR);
        int[] beyond = Columns.where(
                doubtful.length, i -> nearest[i] >= 0 && distance(queries, doubtful[i], nearest[i], term -> 0) > NEAR);
        double[] around = tree.distances(donors.select(Columns.gather(nearest, beyond)), NEIGHBOURS, true, true);
        for (int k = 0; k < beyond.length; k++) {
            int query = doubtful[beyond[k]];
            int donor = nearest[beyond[k]];
            double distance = distance(queries, query, donor, term -> 0);
            // The spacings cost a sort each, and can only shorten a distance.
            flags[query] = flags[query]
                    || distance > (beyondTailsOnly ? GAPS_BEYOND_A_TAIL : 2) * around[k]
                    || (!beyondTailsOnly && distance > FAR && distance(queries, query, donor, this::spacing) > FAR);
        }
    }

    private NeighbourSites newSites() {
        List<Kernel> kernels = new ArrayList<>(kernel.kernels());
        double[] bandwidths = kernel.bandwidths();
        for (int term = 0; term < units.length; term++) {
            kernels.set(term, units[term] > 0 ? Kernel.gaussian() : kernels.get(term));
            bandwidths[term] = Double.isNaN(units[term]) ? bandwidths[term] : units[term];
        }
        return new NeighbourSites(job, ProductKernel.of(kernels, bandwidths), donors, donors, weight -> 1);
    }

    private double spacing(int term) {
        return spacings.getOnce()[term];
    }

    private double[] newSpacings() {
        double[] byTerm = new double[units.length];
        job.forEach(continuous.length, c -> {
            int term = continuous[c];
            byTerm[term] = Spread.of(donors.column(term), donors.weights()).spacing();
        });
        return byTerm;
    }

    private double distance(Rows queries, int query, int donor, IntToDoubleFunction leastUnit) {
        double squares = 0;
        for (int term : continuous) {
            double x = queries.column(term)[query];
            double unit = Math.max(Math.max(units[term], width(term, x)), leastUnit.applyAsDouble(term));
            squares += Math.pow((donors.column(term)[donor] - x) / unit, 2);
        }
        return Math.sqrt(squares);
    }
}
