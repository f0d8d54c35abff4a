package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;

/**
 * Marginal means under two Gaussian terms, in linear time. The fit is a smooth function on the plane, so it is taken
 * only at the nodes of cells, each a {@link NodeSpan} of points by a span of rows.
 */
final class CellMeans {
    /** A donor counts in about so many cells. */
    private static final int CELLS_PER_DONOR = 24;

    /** What a cell and a pair of its nodes cost apart from the donors, counted in kernel weights. */
    private static final int WEIGHTS_PER_CELL = 1000;

    private static final int WEIGHTS_PER_NODE = 30;

    /** The points are shared among about so many tasks. */
    private static final int TASKS = 8;

    /** Squares of distances in bandwidths stay finite below this. */
    private static final double LARGEST = 1e100;

    final Split split;
    final Targets targets;
    final Resolution resolution;
    final double fitTolerance;
    final double[] logWeights;

    /** The target that leaves out each donor, or −1; empty if no target leaves one out. */
    final int[] targetOfDonor;

    private final NodeSpan points;
    private final NodeSpan rows;
    private final int[] donors;

    private CellMeans(Split split, Targets targets, Resolution resolution) {
        this.split = split;
        this.targets = targets;
        this.resolution = resolution;
        double[] weights = split.others.weights();
        // An outlier sets the response's range, so errors are measured against its deviation, as rounding allows.
        double deviation = Math.sqrt(Weighted.variance(split.response, Columns.ones(weights.length)));
        fitTolerance = Math.max(resolution.tolerance * deviation, 1e-14);
        logWeights = new double[weights.length];
        Arrays.setAll(logWeights, donor -> Math.log(weights[donor]));
        targetOfDonor = targets.omitted[0] < 0 ? new int[0] : Sorting.places(targets.omitted, weights.length);
        points = new NodeSpan(targets.distinct, split.held.bandwidths()[0], resolution);
        rows = new NodeSpan(split.over.column(0), split.otherBandwidths[0], resolution);
        donors = split.others.positive();
    }

    static boolean serves(List<Kernel> kernels) {
        return kernels.equals(List.of(Kernel.gaussian(), Kernel.gaussian()));
    }

    /** The plan for two Gaussian terms, or null if a window can be empty or a distance can overflow. */
    static @Nullable CellMeans ifPossible(Split split, Targets targets, Resolution resolution) {
        boolean possible = split.others.positive().length > 1
                && inRange(split.held.bandwidths()[0], split.heldValues, targets.distinct)
                && inRange(split.otherBandwidths[0], split.others.column(0), split.over.column(0));
        return possible ? new CellMeans(split, targets, resolution) : null;
    }

    /** About how many pair evaluations it costs, if few cells have to be halved. */
    double cost() {
        List<NodeSpan> across = points.pieces(1);
        List<NodeSpan> down = rows.pieces(1);
        double cells = (double) across.size() * down.size();
        double nodes = (double) across.stream().mapToInt(NodeSpan::nodeCount).sum()
                * down.stream().mapToInt(NodeSpan::nodeCount).sum();
        double perDonor = Math.min(cells, CELLS_PER_DONOR) * (nodes / cells) / 4;
        return WEIGHTS_PER_CELL * cells + WEIGHTS_PER_NODE * nodes + perDonor * (donors.length + targets.size());
    }

    /** Each target belongs to one task, so its sum has one order whatever the number of threads. */
    Averages average(Job job) {
        Averages averages = new Averages(targets.size());
        Arrays.fill(averages.weights, 1);
        List<NodeSpan> tasks = points.pieces(Math.max(resolution.nodes.length, targets.distinct.length / TASKS));

        job.forEachWith("marginal means", tasks.size(), () -> {
            CellAverager averager = new CellAverager(job.loops(), this, averages);
            return task -> averager.average(tasks.get(task), rows, donors);
        });

        return averages;
    }

    private static boolean inRange(double bandwidth, double[]... columns) {
        boolean inRange = bandwidth > 1 / LARGEST && bandwidth < LARGEST;
        for (double[] column : columns) {
            for (double value : column) {
                inRange &= Math.abs(value) < LARGEST * bandwidth;
            }
        }
        return inRange;
    }
}
