package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The weighted mean, over some rows, of the local constant fit at each row with one term held at a point. Empty windows
 * are skipped. It sorts once, and then serves any bandwidths and donor weights. Immutable.
 */
public class MarginalMeans {
    /** What a pair of rows costs in one term's matrix products, counted in kernel weights. */
    private static final int WEIGHTS_PER_PAIR = 10;

    /** Tiles are divided into this many parts, whose sums are added in order, whatever the number of threads. */
    private static final int PARTS = 16;

    /** Bounds a tile's rows times the donors, and so a thread's memory. */
    private static final int TILE_ENTRIES = 1 << 19;

    final int term;
    final int[] otherTerms;
    final int[] donorOrder;
    final Rows donors;
    final double[] response;
    final double centre;
    final double spread;
    final Rows over;
    private final Resolution resolution;

    /** Means by point, NaN where every window is empty, with the share of the rows' weight whose window is not. */
    public static final class Result {
        private final double[] means;
        private final double[] shares;

        Result(int points) {
            means = new double[points];
            shares = new double[points];
        }

        public double[] means() {
            return means;
        }

        public double[] shares() {
            return shares;
        }
    }

    /**
     * The held term's column of {@code over} is not read. Both sets of rows need some positive weight.
     *
     * @param rough whether four digits will do, as they do in a search
     */
    public MarginalMeans(List<Kernel> kernels, int term, Rows donors, double[] response, Rows over, boolean rough) {
        Job.checkInterrupt();
        this.term = term;
        resolution = rough ? Resolution.ROUGH : Resolution.FINE;
        // With a compact term first, sorted rows make tiles that few donors reach.
        otherTerms = IntStream.range(0, kernels.size())
                .filter(other -> other != term)
                .boxed()
                .sorted(Comparator.comparing(other -> !kernels.get(other).isCompact()))
                .mapToInt(Integer::intValue)
                .toArray();
        donorOrder = Sorting.order(donors.column(term));
        this.donors = donors.select(donorOrder);
        double low = Arrays.stream(response).min().orElse(0);
        double high = Arrays.stream(response).max().orElse(0);
        centre = low / 2 + high / 2;
        spread = high > low ? high / 2 - low / 2 : 1;
        this.response = Columns.gather(response, donorOrder);
        Arrays.setAll(this.response, donor -> (this.response[donor] - centre) / spread);
        this.over = merged(over.select(over.positive()).terms(otherTerms));
    }

    /** Whether the work under these kernels grows only linearly with the rows. */
    public static boolean isLinear(List<Kernel> kernels) {
        return CellMeans.serves(kernels);
    }

    /** About how many pair evaluations the means at this many points cost in tiles. */
    public double cost(int points) {
        return (double) WEIGHTS_PER_PAIR * over.size() * (donors.size() + points);
    }

    /** The means at these points, with these weights in place of the donors' own. */
    public Result at(Job job, ProductKernel kernel, double[] donorWeights, double[] points) {
        Groups ties = Groups.of(points.length, points);
        int[] none = new int[ties.count()];
        Arrays.fill(none, -1);
        return run(job, kernel, donorWeights, new Targets(Columns.gather(points, ties.firsts()), none), ties.groupOf());
    }

    /** For each of some donors, the mean at its own point of the fit without it. */
    public Result leavingOut(Job job, ProductKernel kernel, double[] donorWeights, int[] chosen) {
        int[] place = Sorting.places(donorOrder, donorOrder.length);
        int[] places = Columns.gather(place, chosen);
        int[] omitted = places.clone();
        Arrays.sort(omitted);
        int[] targetOf = Columns.gather(Sorting.places(omitted, place.length), places);
        Targets targets = new Targets(Columns.gather(donors.column(term), omitted), omitted);
        return run(job, kernel, donorWeights, targets, targetOf);
    }

    private Result run(Job job, ProductKernel kernel, double[] donorWeights, Targets targets, int[] targetOf) {
        Result result = new Result(targetOf.length);
        if (targetOf.length == 0) {
            return result;
        }
        double[] weights = Columns.gather(donorWeights, donorOrder);
        double largest = Arrays.stream(weights).max().orElse(0);
        Arrays.setAll(weights, donor -> weights[donor] > 0 ? weights[donor] / largest : 0);
        Averages sums = averages(job, kernel, donors.withWeights(weights), targets);
        for (int point = 0; point < targetOf.length; point++) {
            int target = targetOf[point];
            result.means[point] = centre + spread * (sums.totals[target] / sums.weights[target]);
            result.shares[point] = sums.weights[target];
        }
        return result;
    }

    /** By the cheapest of three routes: cells, a kept sum for each row, or tiles. */
    Averages averages(Job job, ProductKernel kernel, Rows weighted, Targets targets) {
        Averages inCells = inCells(job, kernel, weighted, targets, cost(targets.size()));
        if (inCells != null) {
            return inCells;
        }
        boolean fewPoints = Terms.continuous(kernel.kernels()).length <= 2
                && RowSums.SUM_COST * (targets.size() * (double) over.size() + donors.size()) < cost(targets.size());
        return targets.omitted[0] < 0 && fewPoints
                ? new RowSums(job, this, kernel, weighted).at(job, targets.points)
                : inTiles(job, kernel, weighted, targets);
    }

    /**
     * By {@link CellMeans}, or null if that cannot serve or costs more. Discrete terms only change the donors' weights, so
     * the rows that agree in them are one problem in two terms.
     */
    @Nullable
    Averages inCells(Job job, ProductKernel kernel, Rows weighted, Targets targets, double mostCost) {
        List<Kernel> kernels = kernel.kernels();
        int[] discrete = Columns.where(
                otherTerms.length, other -> kernels.get(otherTerms[other]).isDiscrete());
        int[] continuous = Columns.where(
                otherTerms.length, other -> !kernels.get(otherTerms[other]).isDiscrete());
        if (continuous.length != 1
                || !CellMeans.serves(List.of(kernels.get(term), kernels.get(otherTerms[continuous[0]])))
                || (discrete.length > 0 && resolution == Resolution.ROUGH)) {
            return null;
        }
        int other = otherTerms[continuous[0]];
        ProductKernel plane = ProductKernel.of(kernels.get(term), kernel.bandwidths()[term])
                .times(kernels.get(other), kernel.bandwidths()[other]);
        Groups groups = over.terms(discrete).groups();
        Averages all = new Averages(targets.size());
        for (int group = 0; group < groups.count(); group++) {
            int[] members = groups.members(group);
            double[] weights = timesDiscrete(kernel, weighted.weights(), discrete, members[0]);
            Rows rows = over.terms(continuous).select(members);
            double share = groups.count() == 1 ? 1 : Columns.sum(rows.weights());
            rows = rows.withWeights(
                    Arrays.stream(rows.weights()).map(weight -> weight / share).toArray());
            CellMeans cells = weights == null
                    ? null
                    : CellMeans.ifPossible(
                            new Split(
                                    plane,
                                    0,
                                    new int[] {1},
                                    donors.terms(term, other).withWeights(weights),
                                    response,
                                    rows),
                            targets,
                            resolution);
            double cellCost = cells == null ? 0 : cells.cost();
            if (cells == null || (group == 0 && groups.count() * cellCost >= mostCost)) {
                return null;
            }
            Averages own = cells.average(job.forCost(cellCost));
            for (int target = 0; target < targets.size(); target++) {
                all.add(target, share * own.totals[target], share * own.weights[target]);
            }
        }
        return all;
    }

    /** The donors' weights times their discrete kernels at one of the rows, relative to a match; null if one may underflow. */
    private double @Nullable [] timesDiscrete(ProductKernel kernel, double[] weights, int[] discrete, int row) {
        double[] products = weights.clone();
        for (int other : discrete) {
            Kernel own = kernel.kernels().get(otherTerms[other]);
            double lambda = kernel.bandwidths()[otherTerms[other]];
            double step = Terms.discreteFamily(own).step(lambda);
            for (int donor = 0; donor < products.length; donor++) {
                double distance = Terms.discreteFamily(own)
                        .distance(over.column(other)[row], donors.column(otherTerms[other])[donor]);
                products[donor] *= distance == 0 ? 1 : distance == 1 ? step : StrictMath.pow(step, distance);
                if (step > 0 && weights[donor] > 0 && products[donor] < Double.MIN_NORMAL) {
                    return null;
                }
            }
        }
        return products;
    }

    Averages inTiles(Job job, ProductKernel kernel, Rows weighted, Targets targets) {
        Split split = new Split(kernel, term, otherTerms, weighted, response, over);
        GaussianGrid grid = GaussianGrid.ifCheaper(split.held, targets.distinct, split.heldValues);
        int tileRows = tileRows(split);
        int tiles = (over.size() + tileRows - 1) / tileRows;
        Averages[] parts = new Averages[Math.min(tiles, PARTS)];
        Job serial = job.forCost(cost(targets.size())).serial().quiet();
        job.forEachWith("marginal means", parts.length, () -> {
            TileAverager averager = new TileAverager(serial, split, targets, grid, tileRows);
            return part -> {
                parts[part] = new Averages(targets.size());
                for (int first = part * tileRows; first < over.size(); first += parts.length * tileRows) {
                    averager.add(first, Math.min(tileRows, over.size() - first), parts[part]);
                }
            };
        });
        for (int part = 1; part < parts.length; part++) {
            parts[0].add(parts[part]);
        }
        return parts[0];
    }

    /** A tall tile spreads the cost of the held term's weights; under a compact kernel, a low one meets fewer donors. */
    private int tileRows(Split split) {
        boolean compact =
                !split.otherKernels.isEmpty() && split.otherKernels.get(0).isCompact();
        int rows = Math.min(compact ? 64 : 128, Math.min(TILE_ENTRIES / donors.size(), over.size() / 4));
        return Strips.ROWS * Strips.count(Math.max(rows, Math.min(over.size(), 2 * Strips.ROWS)));
    }

    /** The distinct rows in order, with weights that sum to 1. */
    private static Rows merged(Rows rows) {
        Groups groups = rows.groups();
        double total = Arrays.stream(rows.weights()).sum();
        double[] weights = new double[groups.count()];
        for (int row = 0; row < rows.size(); row++) {
            weights[groups.groupOf()[row]] += rows.weights()[row] / total;
        }
        return rows.select(groups.firsts()).withWeights(weights);
    }
}
