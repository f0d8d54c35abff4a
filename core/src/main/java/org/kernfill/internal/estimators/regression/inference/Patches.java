package org.kernfill.internal.estimators.regression.inference;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.kernel.Kernel;

/**
 * Cuts rows into patches so small that no fit tells the rows of one apart. A patch lies in one cell, spans a fraction of
 * the kernel's width, and carries a small share of any fit's weight. So dense rows fall into a number of patches that
 * depends on the bandwidths alone, and a row with few neighbours has a patch to itself.
 */
final class Patches {
    /** The most of a fit's weight that a patch of several distinct rows may carry. */
    private static final double MOST_SHARE = 0.05;

    /** A patch's longest side, in standard deviations of the kernel. */
    private static final double SIDE = 0.125;

    /**
     * The same for donors in several terms, where short sides would leave little to merge. Their centre errs with the
     * square of the side, while one answer for several queries errs with the side itself.
     */
    private static final double SIDE_OF_DONOR_BOX = 0.5;

    /** Under a kernel that jumps, errors fall with the side and not with its square, so both limits are this much less. */
    private static final double FINER_AT_JUMPS = 16;

    private final double[][] columns;
    private final double[][] sides;
    private final double[] shares;
    private final double mostShare;
    private final int[] members;

    private Patches(LocalSmoother fit, Rows rows, double[] shares, double widest, int[] members) {
        this.shares = shares;
        this.members = members;
        int[] terms = fit.donors().continuous;
        double fineness = fit.donors().kernels().contains(Kernel.uniform()) ? FINER_AT_JUMPS : 1;
        double side = widest / fineness;
        mostShare = MOST_SHARE / fineness;
        Bandwidths bandwidths = fit.bandwidths().apply(rows);
        columns = Arrays.stream(terms).mapToObj(rows::column).toArray(double[][]::new);
        sides = new double[terms.length][rows.size()];
        for (int c = 0; c < terms.length; c++) {
            ContinuousFamily family =
                    Terms.continuousFamily(fit.donors().kernels().get(terms[c]));
            for (int row = 0; row < rows.size(); row++) {
                sides[c][row] = side * family.standardDeviation(bandwidths.at(terms[c], row), columns[c][row]);
            }
        }
    }

    /** The weight that each fit would give to a donor of weight 1 at its query, at most; infinite in an empty window. */
    static double[] leverages(Job job, Rows queries, List<LocalSmoother> fits) {
        double[] largest = new double[queries.size()];
        for (LocalSmoother fit : fits) {
            double[] own = fit.fit(job, queries, LocalFit::withLeverage).leverage();
            Arrays.setAll(largest, q -> own[q] > 0 ? Math.max(largest[q], own[q]) : Double.POSITIVE_INFINITY);
        }
        return largest;
    }

    /** Whether a row that carries this share of a fit stays alone. */
    static boolean isLarge(double share) {
        return share > MOST_SHARE;
    }

    /** The shares are, by row, the most of any fit's weight that it carries. */
    static Groups ofDonors(LocalSmoother fit, Rows donors, double[] shares) {
        return of(fit, donors, shares, fit.donors().continuous.length == 1 ? SIDE : SIDE_OF_DONOR_BOX);
    }

    /** Queries stand for about as much of a fit as the donors around them do. */
    static Groups ofQueries(LocalSmoother fit, Rows queries, double[] leverages, Rows donors) {
        double weight = Columns.sum(donors.weights()) / Math.min(donors.size(), queries.size());
        return of(fit, queries, Columns.scaled(weight, leverages), SIDE);
    }

    /** The patches are numbered cell by cell, and under one continuous term in rising order within a cell. */
    private static Groups of(LocalSmoother fit, Rows rows, double[] shares, double side) {
        Groups cells = rows.cells(fit.donors().kernels());
        Patches patches = new Patches(fit, rows, shares, side, cells.members().clone());
        double[] patchOf = new double[rows.size()];
        Deque<Integer> ends = new ArrayDeque<>();
        for (int cell = cells.count(); cell > 0; cell--) {
            ends.push(cells.start(cell));
        }
        for (int from = 0, patch = 0; from < patchOf.length; ) {
            int to = ends.element();
            int middle = patches.split(from, to);
            if (middle < to) {
                ends.push(middle);
                continue;
            }
            while (from < to) {
                patchOf[patches.members[from++]] = patch;
            }
            patch++;
            ends.pop();
        }
        return Groups.of(patchOf.length, patchOf);
    }

    /** Halves some members across their longest side, and returns where the upper half starts; their end if they will do. */
    private int split(int from, int to) {
        double longest = 0;
        double middle = 0;
        int across = -1;
        for (int c = 0; c < columns.length; c++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            double side = Double.POSITIVE_INFINITY;
            for (int i = from; i < to; i++) {
                double x = columns[c][members[i]];
                low = x < low ? x : low;
                high = x > high ? x : high;
                side = sides[c][members[i]] < side ? sides[c][members[i]] : side;
            }
            if ((high - low) / side > longest) {
                longest = (high - low) / side;
                middle = Math.max(low, Math.min(low / 2 + high / 2, Math.nextDown(high)));
                across = c;
            }
        }
        boolean small = across < 0 || (longest <= 1 && share(from, to) <= mostShare);
        return small ? to : partition(from, to, columns[across], middle);
    }

    private double share(int from, int to) {
        double share = 0;
        for (int i = from; i < to; i++) {
            share += shares[members[i]];
        }
        return share;
    }

    private int partition(int from, int to, double[] column, double middle) {
        int end = from;
        for (int i = from; i < to; i++) {
            int row = members[i];
            if (column[row] <= middle) {
                members[i] = members[end];
                members[end++] = row;
            }
        }
        return end;
    }
}
