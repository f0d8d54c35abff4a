package org.kernfill.internal.varying;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Values of the index in ascending order and without ties, so that each window is solved once. NaN is left out. */
final class DistinctPoints {
    private final double[] values;
    private final int[] places;

    DistinctPoints(double[] points) {
        // Adding 0 turns -0 into 0, which sorting and searching would tell apart.
        double[] sorted = Columns.shifted(points, 0);
        Arrays.sort(sorted);
        int count = 0;
        for (double point : sorted) {
            if (!Double.isNaN(point) && (count == 0 || point != sorted[count - 1])) {
                sorted[count++] = point;
            }
        }
        values = Arrays.copyOf(sorted, count);
        places = new int[points.length];
        Arrays.setAll(places, k -> Double.isNaN(points[k]) ? -1 : Arrays.binarySearch(values, points[k] + 0.0));
    }

    double[] values() {
        return values;
    }

    /** From one entry for each distinct value to one for each point as given. */
    double[][] spread(double[][] curves) {
        double[][] spread = new double[curves.length][places.length];
        for (int curve = 0; curve < curves.length; curve++) {
            for (int point = 0; point < places.length; point++) {
                spread[curve][point] = places[point] < 0 ? Double.NaN : curves[curve][places[point]];
            }
        }
        return spread;
    }

    /** How many of the points as given have a value whose place passes the test. */
    int count(IntPredicate test) {
        int count = 0;
        for (int place : places) {
            count += place >= 0 && test.test(place) ? 1 : 0;
        }
        return count;
    }
}
