package org.kernfill.internal.engine.neighbour;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.KdTree;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** A k-d tree over some sites, each of which counts as a number of neighbours. Immutable. */
final class SiteTree {
    final KdTree nodes;

    /** The site at each position. */
    final int[] sites;

    private final double[][] coordinates;
    private final double[] scales;
    private final double[] totals;

    /** The rows are the chosen sites, with their counts as weights. */
    SiteTree(Job job, Rows rows, int[] chosen, TreeOrder order, double[] scales) {
        this.scales = scales;
        OrderedDonors ordered = new Donors(order.kernels(), rows).in(job, order);
        nodes = ordered.tree();
        sites = Columns.gather(chosen, ordered.rows);
        coordinates = new double[scales.length][];
        Arrays.setAll(coordinates, ordered::column);
        totals = nodes.absoluteTotals(new double[][] {Columns.gather(rows.weights(), ordered.rows)});
    }

    /** How many neighbours a node holds. */
    double count(int node) {
        return totals[node];
    }

    /** Writes the squared distances to a run of positions. */
    void squaredDistances(double[] point, int start, int count, double[] out) {
        Arrays.fill(out, 0, count, 0);
        for (int axis = 0; axis < point.length; axis++) {
            double[] column = coordinates[axis];
            double value = point[axis];
            double scale = scales[axis];
            for (int i = 0; i < count; i++) {
                double difference = (column[start + i] - value) * scale;
                out[i] += difference * difference;
            }
        }
    }

    /** The squared distance to the nearest point of a node's box, or to the farthest. */
    double squaredDistance(double[] point, int node, boolean farthest) {
        double sum = 0;
        for (int axis = 0, at = nodes.at(node); axis < point.length; axis++, at += 2) {
            double below = nodes.ranges[at] - point[axis];
            double above = point[axis] - nodes.ranges[at + 1];
            double difference = scales[axis]
                    * (farthest ? (below < above ? below : above) : below > 0 ? below : above > 0 ? above : 0);
            sum += difference * difference;
        }
        return sum;
    }

    /** A squared distance within which there are this many neighbours, or else all. */
    double squaredRadiusHolding(double[] point, double count) {
        int node = 0;
        while (nodes.second(node) != 0) {
            int second = nodes.second(node);
            int nearer = squaredDistance(point, node + 1, false) <= squaredDistance(point, second, false)
                    ? node + 1
                    : second;
            if (totals[nearer] < count) {
                break;
            }
            node = nearer;
        }
        return squaredDistance(point, node, true);
    }
}
