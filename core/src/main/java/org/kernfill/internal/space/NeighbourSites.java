package org.kernfill.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.run.Tasks;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The donors as the nearest-neighbour fallback sees them. Donors that no query can tell apart share a site, so that
 * heavy ties cost nothing. Sites are sorted by cell, then along the leading axis, the one that is longest in bandwidths.
 * A cell is a combination of the discrete terms with λ = 0, since only those can take all weight from a donor.
 */
public final class NeighbourSites {
    public final Groups groups;

    /** The leading axis is first. With no continuous term it is all zeros. */
    final double[][] coordinates;

    /** Turns a difference along each axis into a distance. */
    final double[] scales;

    /** How many neighbours each site stands for. */
    final double[] counts;

    /** Every site, sorted along the leading axis whatever its cell. */
    final int[] byLead;

    /** How many neighbours a row of some weight stands for. */
    final DoubleUnaryOperator repeats;

    private final int[] axes;
    private final int[] cellTerms;
    private final double[][] cells;

    /** The units of distance come from {@code sample}, which includes the rows with a missing response. */
    public NeighbourSites(ProductKernel kernel, Rows donors, Rows sample, DoubleUnaryOperator repeats) {
        this.repeats = repeats;
        List<Kernel> kernels = kernel.kernels();
        double[] bandwidths = kernel.bandwidths();
        cellTerms = Arrays.stream(Terms.discrete(kernels))
                .filter(term -> bandwidths[term] == 0)
                .toArray();
        axes = Terms.continuous(kernels);
        double[] units = new double[kernels.size()];
        double smallestUnit = Double.POSITIVE_INFINITY;
        double longest = -1;
        for (int axis = 0; axis < axes.length; axis++) {
            int term = axes[axis];
            units[term] = unit(kernels.get(term), bandwidths[term], sample.column(term), sample.weights());
            smallestUnit = Math.min(smallestUnit, units[term]);
            var extent = Arrays.stream(donors.column(term)).summaryStatistics();
            double length = (extent.getMax() - extent.getMin()) / units[term];
            if (length > longest) {
                longest = length;
                axes[axis] = axes[0];
                axes[0] = term;
            }
        }
        scales = new double[Math.max(1, axes.length)];
        for (int axis = 0; axis < axes.length; axis++) {
            scales[axis] = smallestUnit / units[axes[axis]];
        }

        double[][] keys = new double[cellTerms.length + axes.length][];
        Arrays.setAll(keys, k -> donors.column(k < cellTerms.length ? cellTerms[k] : axes[k - cellTerms.length]));
        groups = Groups.of(donors.size(), keys);
        Rows distinct = donors.select(groups.firsts());
        cells = new double[cellTerms.length][];
        Arrays.setAll(cells, k -> distinct.column(cellTerms[k]));
        coordinates = new double[scales.length][];
        Arrays.setAll(coordinates, k -> axes.length == 0 ? new double[groups.count()] : distinct.column(axes[k]));

        counts = sumBySite(Arrays.stream(donors.weights()).map(repeats).toArray());
        byLead = Sorting.order(coordinates[0]);
    }

    /** The sites of the k nearest donors of some rows. With {@code leaveOut}, those rows are the donors. */
    public int[][] nearest(Job job, Rows rows, int[] queries, int neighbours, boolean leaveOut) {
        int[][] found = new int[queries.length][];
        search(job, found.length, neighbours, (search, i) -> found[i] = search.of(rows, queries[i], leaveOut));
        return found;
    }

    /** The distance to the k-th nearest donor of the query's own cell, or to the furthest if there are fewer, or 0. */
    public double[] distances(Job job, Rows queries, int neighbours) {
        double[] found = new double[queries.size()];
        search(job, found.length, neighbours, (search, query) -> found[query] = search.distanceInCell(queries, query));
        return found;
    }

    private void search(Job job, int count, int neighbours, ObjIntConsumer<NeighbourSearch> each) {
        Tasks tasks = new Tasks(count, 1024);
        job.forEach(tasks.count(), task -> {
            NeighbourSearch search = new NeighbourSearch(this, neighbours);
            for (int i = tasks.start(task); i < tasks.end(task); i++) {
                each.accept(search, i);
            }
        });
    }

    private static double unit(Kernel kernel, double bandwidth, double[] column, double[] weights) {
        double unit = kernel.isSymmetric()
                ? bandwidth
                : Terms.continuousFamily(kernel).standardDeviation(bandwidth, Weighted.mean(column, weights));
        // Only a column of zeros has no spread, and then every difference is zero too.
        return unit > 0 ? unit : 1;
    }

    public int size() {
        return groups.count();
    }

    public double[] sumBySite(double[] byDonor) {
        double[] sums = new double[size()];
        int[] siteOf = groups.groupOf();
        for (int donor = 0; donor < byDonor.length; donor++) {
            sums[siteOf[donor]] += byDonor[donor];
        }
        return sums;
    }

    /** Writes a query's coordinates. */
    void place(Rows queries, int query, double[] point) {
        for (int axis = 0; axis < axes.length; axis++) {
            point[axis] = queries.column(axes[axis])[query];
        }
    }

    /** The first site in the query's cell or, with {@code past}, the first beyond it. */
    int cellEdge(Rows queries, int query, boolean past) {
        return Bisection.first(0, size(), site -> {
            double difference = 0;
            for (int k = 0; k < cells.length && difference == 0; k++) {
                difference = cells[k][site] - queries.column(cellTerms[k])[query];
            }
            return difference > 0 || (!past && difference == 0);
        });
    }
}
