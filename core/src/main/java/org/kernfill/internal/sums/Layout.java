package org.kernfill.internal.sums;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.loop.Loops;

/**
 * Donors and queries in the order that the loops want. Donors are sorted by the lead term, and their columns padded so
 * that a loop may run past the last one. Queries are sorted by discrete cell and then by the lead term. An index into
 * either order is a <em>position</em>.
 */
final class Layout {
    private static final int FEATURES = Feature.values().length;

    final Pairs pairs;
    /** The term that the donors are sorted by, or −1. */
    final int lead;

    final int size;
    final int[] donorRows;
    /** By term, then position; empty for a discrete term. */
    final double[][] donors;
    /** Row weights divided by {@link #weightUnit}; 0 in the padding. */
    final double[] weights;

    final double weightUnit;
    final int[] donorCells;
    /** By discrete term, then donor cell. */
    final double[][] cellValues;

    final int[] queryRows;
    final double[][] queries;
    /** Where each cell's queries begin, and then their end. */
    final int[] queryCells;
    /** The position of the donor that each query leaves out or else is, or −1. */
    private final int @Nullable [] own;

    private final double[] @Nullable [] features;

    /** Drops the donors of zero weight and sorts the rest. */
    static Layout sorted(Job job, Pairs pairs, int lead) {
        int[] rows = pairs.donors.counted();
        double[] keys = lead < 0 ? new double[0] : padded(pairs.donors.column(lead), rows);
        if (lead >= 0) {
            Sorting.sort(job, keys, rows);
            repeatLast(keys, rows.length);
        }
        return new Layout(job, pairs, lead, rows, keys);
    }

    /** Keeps every donor in its place, and leads with a term only if they happen to be sorted by it. */
    static Layout asGiven(Job job, Pairs pairs) {
        int[] rows = Sorting.identity(pairs.donors.size());
        for (int term : pairs.continuous) {
            double[] column = pairs.donors.column(term);
            if (Sorting.isSorted(column, rows.length)) {
                return new Layout(job, pairs, term, rows, padded(column, rows));
            }
        }
        return new Layout(job, pairs, -1, rows, new double[0]);
    }

    private Layout(Job job, Pairs pairs, int lead, int[] donorRows, double[] leadColumn) {
        this.pairs = pairs;
        this.lead = lead;
        this.donorRows = donorRows;
        size = donorRows.length;
        int terms = pairs.kernels.size();
        features = new double[terms * FEATURES][];
        donors = new double[terms][0];
        for (int term : pairs.continuous) {
            donors[term] = term == lead ? leadColumn : padded(pairs.donors.column(term), donorRows);
        }
        weightUnit = weightUnit(pairs.donors.weights());
        weights = scaledWeights(pairs.donors.weights(), donorRows, weightUnit);

        double[][] discrete = discreteColumns(pairs, pairs.donors, donorRows);
        Groups cells = Groups.of(discrete.length == 0 ? 0 : size, discrete);
        donorCells = cells.groupOf();
        cellValues = new double[discrete.length][];
        for (int d = 0; d < discrete.length; d++) {
            cellValues[d] = Rows.gather(discrete[d], cells.firsts());
        }

        boolean sameRows = pairs.queries.equals(pairs.donors) && size == pairs.donors.size();
        int[] byLead = sameRows ? donorRows : Sorting.identity(pairs.queries.size());
        double[] keys = leadColumn;
        if (!sameRows && lead >= 0) {
            keys = pairs.queries.column(lead).clone();
            Sorting.sort(job, keys, byLead);
        }
        if (discrete.length == 0) {
            queryRows = byLead;
            queryCells = new int[] {0, byLead.length};
        } else {
            Groups groups = sameRows ? cells : Groups.of(byLead.length, discreteColumns(pairs, pairs.queries, byLead));
            queryRows = new int[byLead.length];
            Arrays.setAll(queryRows, position -> byLead[groups.members()[position]]);
            queryCells = new int[groups.count() + 1];
            Arrays.setAll(queryCells, groups::start);
        }
        queries = new double[terms][];
        for (int term = 0; term < terms; term++) {
            boolean atHand = term == lead && discrete.length == 0;
            queries[term] = atHand ? keys : Rows.gather(pairs.queries.column(term), queryRows);
        }
        if (sameRows && (pairs.excluded == null || pairs.leavesOwnRow)) {
            own = discrete.length == 0 ? null : cells.members();
        } else {
            own = pairs.excluded == null ? null : excludedPositions(pairs, donorRows, queryRows);
        }
    }

    /** The position of the donor that a query is or leaves out; only for pairs that have such a donor. */
    int own(int query) {
        return own == null ? query : own[query];
    }

    int excluded(int query) {
        return pairs.excluded == null ? -1 : own(query);
    }

    /** The end of the cell that a query is in. */
    int cellEnd(int query) {
        int found = Arrays.binarySearch(queryCells, query);
        return queryCells[found >= 0 ? found + 1 : -found - 1];
    }

    /** How many different values the lead term takes among the donors. */
    int distinctLeads() {
        int count = 1;
        for (int j = 1; lead >= 0 && j < size; j++) {
            count += donors[lead][j] == donors[lead][j - 1] ? 0 : 1;
        }
        return count;
    }

    /** A typical value of a term of 0 or more, for its logs to be relative to. */
    double typical(int term) {
        double middle = size == 0 ? 0 : donors[term][size / 2];
        return middle > 0 ? middle : 1;
    }

    synchronized double[] feature(int term, Feature feature) {
        if (feature == Feature.VALUE) {
            return donors[term];
        }
        @SuppressWarnings("EnumOrdinal") // Only a slot in this cache.
        int slot = term * FEATURES + feature.ordinal();
        double[] column = features[slot];
        if (column == null) {
            double unit = typical(term);
            column = new double[donors[term].length];
            for (int j = 0; j < column.length; j++) {
                column[j] = feature.of(donors[term][j], unit);
            }
            features[slot] = column;
        }
        return column;
    }

    private static double[] padded(double[] column, int[] rows) {
        double[] packed = new double[rows.length + Loops.WIDTH];
        for (int j = 0; j < rows.length; j++) {
            packed[j] = column[rows[j]];
        }
        repeatLast(packed, rows.length);
        return packed;
    }

    private static void repeatLast(double[] packed, int size) {
        Arrays.fill(packed, size, packed.length, size == 0 ? 0 : packed[size - 1]);
    }

    /** A power of two near the largest row weight; 1 if that is of an ordinary size. */
    static double weightUnit(double[] weights) {
        double largest = 0;
        for (double weight : weights) {
            largest = weight > largest ? weight : largest;
        }
        boolean ordinary = largest == 0 || (largest > 0x1p-20 && largest < 0x1p20);
        return ordinary ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    }

    private static double[] scaledWeights(double[] weights, int[] rows, double unit) {
        double[] packed = new double[rows.length + Loops.WIDTH];
        double scale = 1 / unit;
        for (int j = 0; j < rows.length; j++) {
            packed[j] = weights[rows[j]] * scale;
        }
        return packed;
    }

    private static double[][] discreteColumns(Pairs pairs, Rows rows, int[] order) {
        double[][] columns = new double[pairs.discrete.length][];
        for (int d = 0; d < columns.length; d++) {
            columns[d] = Rows.gather(rows.column(pairs.discrete[d]), order);
        }
        return columns;
    }

    private static int[] excludedPositions(Pairs pairs, int[] donorRows, int[] queryRows) {
        int[] positionOf = new int[pairs.donors.size()];
        Arrays.fill(positionOf, -1);
        for (int j = 0; j < donorRows.length; j++) {
            positionOf[donorRows[j]] = j;
        }
        int[] positions = new int[queryRows.length];
        for (int q = 0; q < positions.length; q++) {
            int row = pairs.excluded(queryRows[q]);
            positions[q] = row < 0 ? -1 : positionOf[row];
        }
        return positions;
    }
}
