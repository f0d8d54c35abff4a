package org.kernfill.internal.engine.point;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;

/**
 * The donors of one discrete cell under one or two compact terms. It keeps their moments for each run of a {@link SlabAxis},
 * or each pair of runs, and the donors of each slab side by side. A single term is the second of the two axes. Immutable.
 */
final class SlabTable {
    /** A site is one slab of each axis. Fewer donors in it would save less time than its moments take to fetch. */
    static final int DONORS_PER_SITE = 32;

    /** The moments of all of a plan's tables take at most 64 MB. */
    private static final double MOST_DOUBLES = 8e6;

    /** The share of a run's Σ|V| that rounding can cost its moments, apart from what a long chain of additions adds. */
    private static final double ROUNDING = 1e-14;

    /** The value of each discrete term, by term. */
    final double[] cell;

    final SlabAxis[] axes = new SlabAxis[2];

    /** By axis: the donors in the order of its slabs, and within those in the order of the other axis's. */
    final Strips[] strips = new Strips[2];

    /** By column: the column of {@link #moments} that holds its absolute values. */
    final int[] absoluteOf;

    /** By run of the first axis, run of the second, column, power of the first and power of the second. */
    final double[] moments;

    /** The moments of one pair of runs. */
    final int entrySize;

    final double rounding;

    /** Padded coordinates by continuous term and values by column, with where each site begins. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Strips(double[][] coordinates, double[][] values, int[] starts) {}

    /** The cell's donors are given by their positions in the tree. */
    private SlabTable(Job job, ProxyTree tree, Bandwidths bandwidths, int[] donors) {
        int[] terms = tree.donors.continuous;
        cell = IntStream.range(0, tree.donors.kernels().size())
                .mapToDouble(term -> tree.ordered.column(term)[donors[0]])
                .toArray();
        double[][] coordinates = Arrays.stream(terms)
                .mapToObj(term -> Columns.gather(tree.ordered.column(term), donors))
                .toArray(double[][]::new);
        double[][] values = Stream.of(tree.values)
                .map(column -> Columns.gather(column, donors))
                .toArray(double[][]::new);
        absoluteOf = new int[values.length];
        int columns = values.length;
        for (int k = 0; k < values.length; k++) {
            absoluteOf[k] = Arrays.stream(values[k]).anyMatch(value -> value < 0) ? columns++ : k;
        }
        entrySize = columns * tree.axes[0].places.length * tree.axes[1].places.length;
        double affordable = MOST_DOUBLES * donors.length / tree.ordered.size / (2.0 * terms.length * entrySize);
        double sites = Math.max(1, Math.min((double) donors.length / DONORS_PER_SITE, affordable));
        int slabs = (int) (terms.length == 1 ? sites : Math.sqrt(sites));
        int[][] slabOf = new int[2][donors.length];
        for (int axis = 0; axis < 2; axis++) {
            int term = tree.axes[axis].term;
            axes[axis] = term < 0
                    ? new SlabAxis(job, new double[1], 1, 1, 0, slabOf[axis])
                    : new SlabAxis(
                            job,
                            coordinates[axis + terms.length - 2],
                            slabs,
                            tree.axes[axis].places.length,
                            bandwidths.common(term) * (profile(tree, term).isOnePiece() ? 2 : 1),
                            slabOf[axis]);
        }
        strips[1] = strips(1, slabOf, coordinates, values);
        strips[0] = terms.length == 1 ? strips[1] : strips(0, slabOf, coordinates, values);
        moments = moments(job);
        int[] starts = strips[0].starts;
        int fullest = IntStream.range(1, starts.length)
                .map(site -> starts[site] - starts[site - 1])
                .max()
                .orElse(0);
        rounding = ROUNDING
                + Math.ulp(1.0) * Math.sqrt((double) fullest + axes[0].longestBundle() + axes[1].longestBundle());
    }

    /** A table for each cell; none unless all continuous terms are compact and the cells are few and large. */
    static List<SlabTable> of(Job job, ProxyTree tree, Bandwidths bandwidths) {
        int[] terms = tree.donors.continuous;
        if (terms.length == 0
                || terms.length > 2
                || !Arrays.stream(terms)
                        .allMatch(term -> tree.donors.kernels().get(term).isCompact())) {
            return List.of();
        }
        Groups cells = Groups.of(
                tree.ordered.size,
                Arrays.stream(tree.donors.discrete)
                        .mapToObj(tree.ordered::column)
                        .toArray(double[][]::new));
        // A query weighs every cell, while the tree passes over those that do not count, and takes a small one as one
        // tile.
        if (cells.count() > ProxyTree.TILE || tree.ordered.size <= cells.count() * ProxyTree.TILE) {
            return List.of();
        }
        return IntStream.range(0, cells.count())
                .mapToObj(cell -> new SlabTable(job, tree, bandwidths, cells.members(cell)))
                .toList();
    }

    static Profile profile(ProxyTree tree, int term) {
        return ((SymmetricFamily) Terms.family(tree.donors.kernels().get(term))).profile();
    }

    /** Where the moments of a pair of runs begin. */
    int entry(int firstRun, int secondRun) {
        return (firstRun * 2 * axes[1].slabs + secondRun) * entrySize;
    }

    private Strips strips(int axis, int[][] slabOf, double[][] coordinates, double[][] values) {
        Job.checkInterrupt();
        int across = axes[1 - axis].slabs;
        int donors = slabOf[axis].length;
        int[] starts = new int[axes[axis].slabs * across + 1];
        for (int donor = 0; donor < donors; donor++) {
            starts[slabOf[axis][donor] * across + slabOf[1 - axis][donor] + 1]++;
        }
        for (int site = 1; site < starts.length; site++) {
            starts[site] += starts[site - 1];
        }
        int[] next = starts.clone();
        // The padding repeats donor 0.
        int[] order = new int[donors + Loops.WIDTH];
        for (int donor = 0; donor < donors; donor++) {
            order[next[slabOf[axis][donor] * across + slabOf[1 - axis][donor]]++] = donor;
        }
        UnaryOperator<double[][]> arranged = columns ->
                Stream.of(columns).map(column -> Columns.gather(column, order)).toArray(double[][]::new);
        return new Strips(arranged.apply(coordinates), arranged.apply(values), starts);
    }

    private double[] moments(Job job) {
        int rowSize = 2 * axes[1].slabs * entrySize;
        double[] bySlab = new double[axes[0].slabs * rowSize];
        job.forEach(axes[0].slabs, slab -> axes[1].gatherRuns(bySite(slab), bySlab, slab * rowSize, entrySize, 1));
        if (strips[0].coordinates.length == 1) {
            return bySlab;
        }
        double[] byRun = new double[2 * bySlab.length];
        axes[0].gatherRuns(bySlab, byRun, 0, rowSize, axes[1].powers);
        return byRun;
    }

    /** The moments of each site in one slab of the first axis. */
    private double[] bySite(int first) {
        Strips donors = strips[0];
        double[] sums = new double[axes[1].slabs * entrySize];
        double[] across = new double[axes[0].powers];
        double[] along = new double[axes[1].powers];
        for (int second = 0, site = first * axes[1].slabs; second < axes[1].slabs; second++, site++) {
            Job.checkInterrupt();
            for (int donor = donors.starts[site]; donor < donors.starts[site + 1]; donor++) {
                axes[0].powersOfPlace(first, donors.coordinates[0][donor], across);
                axes[1].powersOfPlace(second, donors.coordinates[donors.coordinates.length - 1][donor], along);
                for (int k = 0; k < absoluteOf.length; k++) {
                    double value = donors.values[k][donor];
                    addProducts(value, across, along, sums, second * entrySize + k * across.length * along.length);
                    if (absoluteOf[k] != k) {
                        addProducts(
                                Math.abs(value),
                                across,
                                along,
                                sums,
                                second * entrySize + absoluteOf[k] * across.length * along.length);
                    }
                }
            }
        }
        return sums;
    }

    private static void addProducts(double value, double[] across, double[] along, double[] sums, int at) {
        for (int i = 0; i < across.length; i++) {
            for (int j = 0; j < along.length; j++) {
                sums[at + i * along.length + j] += value * across[i] * along[j];
            }
        }
    }
}
