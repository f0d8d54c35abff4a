package org.kernfill.internal.engine.point;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.TermWeights;

/** What a node's proxies make of each sum, with a bound on the error and one on the node's Σ|W·V|. For one thread. */
final class ProxySums {
    /** The share of the largest weight that rounding in the proxies and in their products can cost. */
    private static final double ROUNDING = 1e-14;

    /** How far the error of interpolation may pass the sum of the last coefficients. */
    private static final double SAFETY = 4;

    /** Over a box where the log weight changes by more than this, the nodes could miss its shape. */
    private static final double WIDEST_LOG_RANGE = 41;

    /** No box is interpolated that is longer than this many kernel widths. */
    private static final double LONGEST_BOX = 4;

    /** By output. */
    final double[] sums;

    final double[] errors;
    final double[] lowerBounds;

    private final ProxyTree tree;
    private final MovingPoint point;
    private final GridLoops products;
    private final int powers;
    private final int rows;

    /** By axis: for each power in turn, the weight times that power at each node. */
    private final double[][] atNodes = new double[2][];

    /** By axis and power: bounds on the absolute value over the box, and on the error. */
    private final double[][] largest;

    private final double[][] smallest;
    private final double[][] error;
    private final double[] contracted;
    private final GridLoops.Block a = new GridLoops.Block();
    private final GridLoops.Block b = new GridLoops.Block();
    private final GridLoops.Block c = new GridLoops.Block();

    ProxySums(ProxyTree tree, MovingPoint point) {
        this.tree = tree;
        this.point = point;
        products = point.bound.loops.grids();
        MomentLayout moments = tree.moments;
        sums = new double[moments.size];
        errors = new double[moments.size];
        lowerBounds = new double[moments.size];
        powers = moments.highestDegree + 1;
        rows = (powers + GridLoops.ROWS - 1) / GridLoops.ROWS * GridLoops.ROWS;

        largest = new double[2][powers];
        smallest = new double[2][powers];
        error = new double[2][powers];
        contracted = new double[rows * tree.rowLength];
        for (int axis = 0; axis < 2; axis++) {
            atNodes[axis] = new double[rows * tree.axes[axis].places.length];

            // These stay as they are on an axis without a term.
            atNodes[axis][0] = 1;
            largest[axis][0] = 1;
            smallest[axis][0] = 1;
        }
    }

    /** Works out a node's results, relative to its largest log weight; false if its proxies cannot serve the query. */
    boolean load(int node) {
        for (ProxyAxis axis : tree.axes) {
            if (axis.term >= 0
                    && !isSmooth(
                            point.weights(axis.term),
                            tree.nodes.low(node, axis.term),
                            tree.nodes.high(node, axis.term))) {
                return false;
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            if (tree.axes[axis].term >= 0 && !weighNodes(axis, node)) {
                return false;
            }
        }
        double[] byPower = tree.proxies(node);
        int depth = tree.axes[0].places.length;
        if (tree.axes[0].term >= 0) {
            Arrays.fill(contracted, 0);
            b.of(byPower, 0, tree.rowLength);
            products.multiplyAdd(
                    a.of(atNodes[0], 0, depth), b, c.of(contracted, 0, tree.rowLength), rows, depth, tree.rowLength);
            byPower = contracted;
        }
        finish(node, byPower);
        return true;
    }

    /** Whether the weight is so smooth on a range that the error of interpolating it can be judged from the nodes. */
    private static boolean isSmooth(TermWeights weights, double low, double high) {
        Profile profile = weights.profile();
        double x = weights.x;
        if (profile == null || !profile.isCompact()) {
            return high - low <= LONGEST_BOX * weights.width(x) && weights.isClear(low, high, (high - low) / 2);
        }
        double farthest = Math.max(high - x, x - low);
        boolean inside = farthest < weights.bandwidth || (farthest == weights.bandwidth && profile.includesEdge());
        return inside && (profile.isOnePiece() || low >= x || high <= x);
    }

    private boolean weighNodes(int axis, int node) {
        ProxyAxis nodes = tree.axes[axis];
        TermWeights weights = point.weights(nodes.term);
        double x = weights.x;
        double h = weights.bandwidth;
        double low = tree.nodes.low(node, nodes.term);
        double high = tree.nodes.high(node, nodes.term);
        double top = weights.largestLog(x, x, low, high);
        double bottom = Math.min(weights.logAt(low, low - x), weights.logAt(high, high - x)) - top;
        if (!(bottom > -WIDEST_LOG_RANGE)) {
            return false;
        }
        Profile profile = weights.profile();
        profile = profile == null || profile.isPlainGaussian() ? null : profile;
        double perUnit = 1 / tree.moments.units[nodes.term];
        double[] values = atNodes[axis];
        int count = nodes.places.length;
        for (int i = 0; i < count; i++) {
            double along = (high - low) * nodes.places[i];
            double distance = (low - x) + along;
            double value =
                    exp(weights.logAt(low + along, distance) - top) * (profile == null ? 1 : profile.at(distance, h));
            for (int power = 0; power < powers; power++) {
                values[power * count + i] = value;
                value *= distance * perUnit;
            }
        }
        double nearest = Math.max(0, Math.max(low - x, x - high));
        // Near a window's edge the weight is a power of what is left of the bandwidth, which magnifies its rounding.
        boolean hasEdge = profile != null && profile.isCompact() && !profile.includesEdge() && low < high;
        double rounding = ROUNDING + (profile != null && hasEdge ? profile.degree() * Math.ulp(h) / (h - nearest) : 0);
        double least = exp(bottom) * (profile == null ? 1 : profile.smallest((low - x) / h, (high - x) / h));
        for (int power = 0; power < powers; power++) {
            double most = 0;
            for (int i = power * count; i < (power + 1) * count; i++) {
                most = Math.abs(values[i]) > most ? Math.abs(values[i]) : most;
            }
            error[axis][power] = SAFETY * nodes.tail(values, power * count) + rounding * most;
            largest[axis][power] = 2 * most + error[axis][power];
            smallest[axis][power] = least;
            least *= nearest * perUnit;
        }
        return true;
    }

    /** The exact exp. The loops' faster one errs enough to raise the last coefficients, which would refuse good nodes. */
    static double exp(double log) {
        return log == 0 ? 1 : Math.exp(log);
    }

    private void finish(int node, double[] byPower) {
        MomentLayout moments = tree.moments;
        int count = tree.axes[1].places.length;
        for (int k = 0, output = 0; k < moments.columns(); k++) {
            double total = tree.totals[node * moments.columns() + k];
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++, output++) {
                int first = tree.powerOf[0][m];
                int second = tree.powerOf[1][m];
                double sum = 0;
                for (int j = 0, at = first * tree.rowLength + k * count; j < count; j++) {
                    sum += byPower[at + j] * atNodes[1][second * count + j];
                }
                sums[output] = sum;
                errors[output] = total * (error[0][first] * largest[1][second] + largest[0][first] * error[1][second]);
                lowerBounds[output] =
                        Math.max(Math.abs(sum) - errors[output], total * smallest[0][first] * smallest[1][second]);
            }
        }
    }
}
