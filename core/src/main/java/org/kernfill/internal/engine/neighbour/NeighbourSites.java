package org.kernfill.internal.engine.neighbour;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * Donors as neighbours. Distance is Euclidean over the continuous terms, in units of their bandwidths. Donors that no
 * query can tell apart share a site, so that heavy ties cost nothing. A cell here is a combination of the discrete terms
 * with λ = 0, since only those can take all weight from a donor. Thread-safe.
 */
public final class NeighbourSites {
    private static final int QUERIES_PER_TASK = 1024;

    /** The donors by site; sites are in the order of their cells. */
    public final Groups groups;

    /** Turns a difference along each axis into a distance in the smallest unit, so that no square overflows. */
    final double[] scales;

    /** How many neighbours each site stands for, and a row of some weight. */
    final double[] counts;

    final DoubleUnaryOperator repeats;

    private final Job job;
    private final int[] axes;
    private final int[] cellTerms;
    final double smallestUnit;
    private final TreeOrder order;
    private final Rows sites;
    private final Rows cells;
    private final SiteTree[] trees;
    private final Lazy<SiteTree> all = new Lazy<>(() -> tree(Sorting.identity(size())));

    /** The unit of an asymmetric kernel is its standard deviation at the mean of {@code sample}. */
    public NeighbourSites(Job job, ProductKernel kernel, Rows donors, Rows sample, DoubleUnaryOperator repeats) {
        this.job = job;
        this.repeats = repeats;
        double[] bandwidths = kernel.bandwidths();
        cellTerms = Arrays.stream(Terms.discrete(kernel.kernels()))
                .filter(term -> bandwidths[term] == 0)
                .toArray();
        axes = Terms.continuous(kernel.kernels());
        double[] units = Columns.ones(Math.max(1, axes.length));
        for (int axis = 0; axis < axes.length; axis++) {
            units[axis] = unit(
                    kernel.kernels().get(axes[axis]),
                    bandwidths[axes[axis]],
                    sample.column(axes[axis]),
                    sample.weights());
        }
        smallestUnit = Arrays.stream(units).min().orElseThrow();
        scales = Arrays.stream(units).map(unit -> smallestUnit / unit).toArray();
        order = new TreeOrder(
                Collections.nCopies(units.length, Kernel.gaussian()),
                Arrays.stream(units).boxed().toList());
        groups = donors.terms(IntStream.concat(Arrays.stream(cellTerms), Arrays.stream(axes))
                        .toArray())
                .groups();
        counts = sumBySite(Arrays.stream(donors.weights()).map(repeats).toArray());
        Rows distinct = donors.select(groups.firsts());
        sites = coordinates(distinct).withWeights(counts);
        Groups byCell = distinct.terms(cellTerms).groups();
        cells = distinct.terms(cellTerms).select(byCell.firsts());
        trees = new SiteTree[byCell.count()];
        job.forEach(
                trees.length,
                cell -> trees[cell] = tree(IntStream.range(byCell.start(cell), byCell.start(cell + 1))
                        .toArray()));
    }

    private static double unit(Kernel kernel, double bandwidth, double[] column, double[] weights) {
        double unit = kernel.isSymmetric()
                ? bandwidth
                : Terms.continuousFamily(kernel).standardDeviation(bandwidth, Weighted.mean(column, weights));
        // Only a column of zeros has no spread, and then every difference is zero too.
        return unit > 0 ? unit : 1;
    }

    /** With no continuous term, every row is at 0 on one axis. */
    private Rows coordinates(Rows rows) {
        return axes.length == 0 ? Rows.of(new double[rows.size()]) : rows.terms(axes);
    }

    private SiteTree tree(int[] chosen) {
        return new SiteTree(job, sites.select(chosen), chosen, order, scales);
    }

    /** The sites of the k nearest donors of some rows. With {@code leaveOut}, those rows are the donors. */
    public int[][] nearest(Rows rows, int[] queries, int neighbours, boolean leaveOut) {
        int[][] found = new int[queries.length][];
        forEach(found.length, (search, i) -> found[i] = search.nearest(rows, queries[i], neighbours, leaveOut));
        return found;
    }

    /** For some rows, the donor that is nearest, in the row's own cell if that has any; −1 if it is within some units. */
    public int[] nearestBeyond(Rows rows, int[] queries, double units) {
        int[] found = new int[queries.length];
        forEach(found.length, (search, i) -> {
            int site = search.nearestBeyond(rows, queries[i], units * smallestUnit);
            found[i] = site < 0 ? -1 : groups.members()[groups.start(site)];
        });
        return found;
    }

    /**
     * The distance, in units, to the k-th nearest donor of each query's own cell; to the farthest if there are fewer.
     *
     * @param positive whether donors tied with the query give way to the nearest that is not
     */
    public double[] distances(Rows queries, int neighbours, boolean leaveOut, boolean positive) {
        int[] near = order.arrange(job, coordinates(queries), Sorting.identity(queries.size()))
                .rows();
        int[] inOrder = Columns.gather(
                near, queries.terms(cellTerms).select(near).groups().members());
        double[] found = new double[queries.size()];
        forEach(found.length, (search, i) -> {
            int query = inOrder[i];
            double own = leaveOut ? repeats.applyAsDouble(queries.weights()[query]) : 0;
            found[query] = search.distance(queries, query, neighbours + own, positive) / smallestUnit;
        });
        return found;
    }

    private void forEach(int count, ObjIntConsumer<NeighbourSearch> each) {
        Tasks tasks = new Tasks(count, QUERIES_PER_TASK);
        job.forEach(tasks.count(), task -> {
            NeighbourSearch search = new NeighbourSearch(this);
            for (int i = tasks.start(task); i < tasks.end(task); i++) {
                each.accept(search, i);
            }
        });
    }

    public int size() {
        return groups.count();
    }

    public double[] sumBySite(double[] byDonor) {
        double[] sums = new double[size()];
        for (int donor = 0; donor < byDonor.length; donor++) {
            sums[groups.groupOf()[donor]] += byDonor[donor];
        }
        return sums;
    }

    /** Writes a query's coordinates. */
    void place(Rows queries, int query, double[] point) {
        for (int axis = 0; axis < axes.length; axis++) {
            point[axis] = queries.column(axes[axis])[query];
        }
    }

    /** Null if the query's cell has no donor. */
    @Nullable
    SiteTree treeOfCell(Rows queries, int query) {
        int cell = Bisection.first(0, trees.length, other -> compare(other, queries, query) >= 0);
        return cell < trees.length && compare(cell, queries, query) == 0 ? trees[cell] : null;
    }

    private double compare(int cell, Rows queries, int query) {
        double difference = 0;
        for (int k = 0; k < cellTerms.length && difference == 0; k++) {
            difference = cells.column(k)[cell] - queries.column(cellTerms[k])[query];
        }
        return difference;
    }

    SiteTree treeOfAll() {
        return trees.length == 1 ? trees[0] : all.getOnce();
    }
}
