package org.kernfill.internal.missing;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.internal.sums.Sorting;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The donors as the nearest-neighbour fallback sees them. Donors that no query can tell apart share a site, so that
 * heavy ties cost nothing. Sites are sorted by cell, then along the leading axis, the one that is longest in bandwidths.
 * A cell is a combination of the discrete terms with λ = 0, since only those can take all weight from a donor.
 */
final class Sites {
    final Groups groups;

    /** The leading axis is first. With no continuous term it is all zeros. */
    final double[][] coordinates;

    /** Turns a difference along each axis into a distance. */
    final double[] scales;

    /** How many neighbours each site stands for. */
    final double[] counts;

    /** Every site, sorted along the leading axis whatever its cell. */
    final int[] byLead;

    private final boolean wholeWeights;
    private final int[] axes;
    private final int[] cellTerms;
    private final double[][] cells;

    /** The units of distance come from {@code sample}, which includes the rows with a missing response. */
    Sites(ProductKernel kernel, Rows donors, Rows sample) {
        List<Kernel> kernels = kernel.kernels();
        double[] bandwidths = kernel.bandwidths();
        cellTerms = Arrays.stream(KernelFacts.discreteTerms(kernels))
                .filter(term -> bandwidths[term] == 0)
                .toArray();
        axes = KernelFacts.continuousTerms(kernels);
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
        wholeWeights = Arrays.stream(sample.weights()).allMatch(weight -> weight == Math.rint(weight));
        counts = sumBySite(Arrays.stream(donors.weights()).map(this::count).toArray());
        byLead = Sorting.order(coordinates[0]);
    }

    /** If all weights are whole they stand for repeated rows. Otherwise their scale means nothing: a row counts once. */
    double count(double weight) {
        return wholeWeights ? weight : 1;
    }

    private static double unit(Kernel kernel, double bandwidth, double[] column, double[] weights) {
        double unit = kernel.isSymmetric()
                ? bandwidth
                : KernelFacts.standardDeviation(kernel, bandwidth, Weighted.mean(column, weights));
        // Only a column of zeros has no spread, and then every difference is zero too.
        return unit > 0 ? unit : 1;
    }

    int size() {
        return groups.count();
    }

    double[] sumBySite(double[] byDonor) {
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
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            double difference = 0;
            for (int k = 0; k < cells.length && difference == 0; k++) {
                difference = cells[k][middle] - queries.column(cellTerms[k])[query];
            }
            if (difference < 0 || (past && difference == 0)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
