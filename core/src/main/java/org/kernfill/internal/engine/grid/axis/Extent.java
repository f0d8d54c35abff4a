package org.kernfill.internal.engine.grid.axis;

/** The range of some values, with the least of them above 0. */
public record Extent(double low, double high, double leastPositive) {
    public static Extent of(double[] column, int[] rows) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row : rows) {
            low = column[row] < low ? column[row] : low;
            high = column[row] > high ? column[row] : high;
        }
        double least = high;
        for (int i = 0; low == 0 && i < rows.length; i++) {
            least = column[rows[i]] > 0 && column[rows[i]] < least ? column[rows[i]] : least;
        }
        return new Extent(low, high, least);
    }
}
