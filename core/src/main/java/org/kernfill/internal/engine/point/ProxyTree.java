package org.kernfill.internal.engine.point;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.plan.Summation;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.KdTree;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.ValueColumns;
import org.kernfill.internal.numeric.Lagrange;

/**
 * A k-d tree over the donors. With at most two continuous terms, a large node of one cell also has proxies: weights on
 * a small grid of Chebyshev nodes that give the same sum as its donors for any polynomial of low degree. They do not
 * depend on the bandwidths. Each is made when it is first needed; threads that race make the same bits. Thread-safe.
 */
final class ProxyTree {
    /** A node of at most this many donors is summed one by one, in one pass of the loops. */
    static final int TILE = 128;

    final Donors donors;
    final MomentLayout moments;
    final OrderedDonors ordered;
    final KdTree nodes;
    final ValueColumns columns;

    /** By column and position, times the row weights. */
    final double[][] values;

    /** By node and then column: Σ|value|. */
    final double[] totals;

    /** Proxies lie in rows along the first axis. A row holds each column's weights along the second axis in turn. */
    final ProxyAxis[] axes = {ProxyAxis.none(), ProxyAxis.none()};

    /** By axis and monomial: the power of that axis's term. */
    final int[][] powerOf;

    final int rowLength;
    private final int mostWithoutProxies;
    private final AtomicReferenceArray<double @Nullable []> proxies;

    ProxyTree(Job job, Summation sums, Bandwidths bandwidths) {
        donors = sums.pairs.prepared;
        moments = sums.moments;
        ordered = donors.in(job, new CellsFirstOrder(donors, TreeOrder.of(donors.kernels(), bandwidths)));
        nodes = ordered.tree();
        columns = new ValueColumns(ordered, sums.values);
        values = columns.values;
        totals = columns.totals(nodes);
        int terms = donors.continuous.length;
        for (int c = 0; c < terms && terms <= axes.length; c++) {
            int term = donors.continuous[c];
            axes[axes.length - terms + c] = ProxyAxis.of(term, donors.kernels().get(term), moments.highestDegree);
        }
        powerOf = new int[2][moments.monomials.count(moments.highestDegree)];
        for (int axis = 0; axis < 2; axis++) {
            for (int m = 1; m < powerOf[axis].length; m++) {
                boolean own = moments.continuous[moments.monomials.variable(m)] == axes[axis].term;
                powerOf[axis][m] = powerOf[axis][moments.monomials.parent(m)] + (own ? 1 : 0);
            }
        }
        int length = values.length * axes[1].places.length;
        rowLength = terms < 2 ? length : (length + GridLoops.COLUMNS - 1) / GridLoops.COLUMNS * GridLoops.COLUMNS;
        mostWithoutProxies =
                terms > axes.length ? Integer.MAX_VALUE : Math.max(TILE, axes[0].places.length * axes[1].places.length);
        proxies = new AtomicReferenceArray<>(nodes.size());
    }

    boolean hasProxies(int node) {
        boolean has = nodes.count(node) > mostWithoutProxies;
        for (int k = 0; has && k < donors.discrete.length; k++) {
            has = nodes.low(node, donors.discrete[k]) == nodes.high(node, donors.discrete[k]);
        }
        return has;
    }

    /** The proxies of a node that has them. */
    double[] proxies(int node) {
        double[] weights = proxies.get(node);
        if (weights == null) {
            Job.checkInterrupt();
            weights = new double[axes[0].places.length * rowLength];
            for (int child : new int[] {node + 1, nodes.second(node)}) {
                if (hasProxies(child)) {
                    addProxies(child, node, weights);
                } else {
                    addDonors(child, node, weights);
                }
            }
            proxies.set(node, weights);
        }
        return weights;
    }

    private void addDonors(int child, int node, double[] weights) {
        Lagrange[] bases = {new Lagrange(axes[0].places), new Lagrange(axes[1].places)};
        double[] row = new double[rowLength];
        for (int donor = nodes.start(child); donor < nodes.end(child); donor++) {
            double[] along = bases[1].at(placeOfDonor(axes[1], node, donor));
            for (int k = 0; k < values.length; k++) {
                for (int j = 0; j < along.length; j++) {
                    row[k * along.length + j] = values[k][donor] * along[j];
                }
            }
            addRow(row, bases[0].at(placeOfDonor(axes[0], node, donor)), weights);
        }
    }

    /** A child's proxies stand for its donors exactly here, since the parent's basis is made of polynomials. */
    private void addProxies(int child, int node, double[] weights) {
        double[] own = proxies(child);
        double[][] across = transfer(axes[0], child, node);
        double[][] along = transfer(axes[1], child, node);
        double[] row = new double[rowLength];
        for (int i = 0; i < across.length; i++) {
            Arrays.fill(row, 0);
            for (int at = 0; at < values.length * along.length; at++) {
                double[] shares = along[at % along.length];
                for (int j = 0, first = at - at % along.length; j < shares.length; j++) {
                    row[first + j] += own[i * rowLength + at] * shares[j];
                }
            }
            addRow(row, across[i], weights);
        }
    }

    private void addRow(double[] row, double[] shares, double[] weights) {
        for (int i = 0; i < shares.length; i++) {
            for (int j = 0; j < rowLength; j++) {
                weights[i * rowLength + j] += shares[i] * row[j];
            }
        }
    }

    /** For each of a child's nodes along an axis, the shares of its parent's nodes. */
    private double[][] transfer(ProxyAxis axis, int child, int node) {
        Lagrange basis = new Lagrange(axis.places);
        double offset = axis.term < 0 ? 0 : nodes.low(child, axis.term) - nodes.low(node, axis.term);
        return Arrays.stream(axis.places)
                .mapToObj(place -> basis.at(share(offset + place * length(axis, child), length(axis, node)))
                        .clone())
                .toArray(double[][]::new);
    }

    private double placeOfDonor(ProxyAxis axis, int node, int donor) {
        return axis.term < 0
                ? 0
                : share(ordered.column(axis.term)[donor] - nodes.low(node, axis.term), length(axis, node));
    }

    private double length(ProxyAxis axis, int node) {
        return axis.term < 0 ? 0 : nodes.high(node, axis.term) - nodes.low(node, axis.term);
    }

    private static double share(double part, double whole) {
        return whole == 0 ? 0.5 : part / whole;
    }
}
