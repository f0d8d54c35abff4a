package org.kernfill.cli.plot;

/**
 * A function of two variables on an even grid, with at least two points each way.
 *
 * @param values the value at {@code x[i]} and {@code y[j]} is at {@code j * x.length + i}; NaN is left blank
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Surface(double[] x, double[] y, double[] values) {
    /** The edges of the grid's cells along one axis, which lie halfway between its points. */
    static double[] edges(double[] points) {
        double step = (points[points.length - 1] - points[0]) / (points.length - 1);
        double[] edges = new double[points.length + 1];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = points[0] + (i - 0.5) * step;
        }
        return edges;
    }
}
