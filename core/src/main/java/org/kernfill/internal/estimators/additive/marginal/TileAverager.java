package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;

/**
 * Adds the fits at a tile's rows to each target's running average. It belongs to one thread.
 *
 * <p>Where it pays, targets share their sums, through a {@link GaussianGrid} or because they are tied, and a donor to
 * leave out is subtracted. A target for which that would cancel is redone on its own, and a single fit whose mass may
 * have underflowed is redone in log weights.
 */
final class TileAverager {
    /** Subtracting a donor may cost three digits, and no more. */
    private static final double LEAST_REMAINDER = 1e-3;

    private final Split split;
    private final Targets targets;
    private final @Nullable GaussianGrid grid;
    private final Tile tile;
    private final StripProduct product;
    private final LogFit logFit;
    private final double[][] atNodes;
    private final double[] remainder;
    private final int[] cancelled;
    private int cancelledCount;

    TileAverager(Job job, Split split, Targets targets, @Nullable GaussianGrid grid, int tileRows) {
        this.split = split;
        this.targets = targets;
        this.grid = grid;
        int strips = Strips.count(tileRows);
        tile = new Tile(job, split, tileRows);
        product = new StripProduct(job, split.heldValues.length, strips);
        logFit = new LogFit(split);
        atNodes = new double[strips][grid == null ? 0 : grid.size() * Strips.WIDTH];
        remainder = new double[strips * Strips.WIDTH];
        cancelled = new int[targets.size()];
    }

    void add(int firstRow, int rowCount, Averages averages) {
        tile.load(firstRow, rowCount);
        if (tile.donors().size() == 0) {
            return;
        }
        logFit.forgetRows();
        cancelledCount = 0;
        if (grid != null) {
            grid.forEach(
                    product,
                    targets.distinct,
                    tile.donors(),
                    tile.strips(),
                    atNodes,
                    (point, weights, sums, scale) -> share(point, sums, null, StrictMath.exp(-scale), averages));
        } else if (2 * targets.distinct.length <= targets.size()) {
            product.forEach(
                    split.held,
                    targets.distinct,
                    tile.donors(),
                    tile.strips(),
                    StripProduct.ALL_DONORS,
                    (point, weights, sums, scale) -> share(point, sums, weights, 1, averages));
        } else {
            addSingly(Sorting.identity(targets.size()), averages);
        }
        if (cancelledCount > 0) {
            addSingly(Arrays.copyOf(cancelled, cancelledCount), averages);
        }
    }

    private void addSingly(int[] chosen, Averages averages) {
        product.forEach(
                split.held,
                Columns.gather(targets.points, chosen),
                tile.donors(),
                tile.strips(),
                query -> omittedPosition(chosen[query]),
                (query, weights, sums, scale) -> accumulate(chosen[query], sums, 1, averages));
    }

    /** Serves every target at one point. Without {@code weights}, a donor at the point itself weighs {@code peak}. */
    private void share(
            int point, double[] sums, @Nullable IntToDoubleFunction weights, double peak, Averages averages) {
        for (int target = targets.ties.start(point); target < targets.ties.start(point + 1); target++) {
            int position = omittedPosition(target);
            if (position < 0) {
                accumulate(target, sums, peak, averages);
            } else if (subtract(sums, position, weights == null ? peak : weights.applyAsDouble(position))) {
                accumulate(target, remainder, peak, averages);
            } else {
                cancelled[cancelledCount++] = target;
            }
        }
    }

    private int omittedPosition(int target) {
        int donor = targets.omitted[target];
        return donor < 0 ? -1 : tile.position(donor);
    }

    /** Returns false if too little is left to trust. */
    private boolean subtract(double[] sums, int position, double weight) {
        double[][] strips = tile.strips();
        for (int strip = 0; strip < strips.length; strip++) {
            double[] own = strips[strip];
            int shift = (position - strip) * Strips.WIDTH;
            for (int at = strip * Strips.WIDTH; at < strip * Strips.WIDTH + Strips.ROWS; at++) {
                double mass = weight * own[shift + at];
                remainder[at] = sums[at] - mass;
                remainder[at + Strips.ROWS] = sums[at + Strips.ROWS] - weight * own[shift + at + Strips.ROWS];
                if (Math.abs(remainder[at]) < LEAST_REMAINDER * Math.abs(mass)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void accumulate(int target, double[] sums, double peak, Averages averages) {
        double floor = split.canUnderflow ? Strips.DOUBTFUL * peak : 0;
        double[] rowWeights = split.over.weights();
        int first = tile.first();
        double total = 0;
        double weight = 0;
        boolean complete = true;
        for (int row = 0; row < tile.size(); row++) {
            int at = Strips.place(row);
            if (sums[at] > floor) {
                total += rowWeights[first + row] * (sums[at + Strips.ROWS] / sums[at]);
                weight += rowWeights[first + row];
            } else {
                complete = false;
            }
        }
        averages.add(target, total, weight);
        if (!complete && split.canUnderflow) {
            redoInLogs(target, sums, floor, averages);
        }
    }

    private void redoInLogs(int target, double[] sums, double floor, Averages averages) {
        for (int row = 0; row < tile.size(); row++) {
            if (!(Math.abs(sums[Strips.place(row)]) > floor) && tile.hasDonor(row)) {
                double fit = logFit.at(targets.points[target], tile.first() + row, targets.omitted[target]);
                if (!Double.isNaN(fit)) {
                    double weight = split.over.weights()[tile.first() + row];
                    averages.add(target, weight * fit, weight);
                }
            }
        }
    }
}
