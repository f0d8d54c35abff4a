package org.kernfill.internal.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Values of the index in ascending order and without ties, so that each window is solved once. NaN is left out. */
public final class DistinctPoints {
    private final double[] values;
    private final int[] places;

    public DistinctPoints(double[] points) {
        values = Groups.distinct(
                Arrays.stream(points).filter(point -> !Double.isNaN(point)).toArray());
        places = new int[points.length];
        Arrays.setAll(places, k -> Double.isNaN(points[k]) ? -1 : Bisection.firstAtLeast(values, points[k]));
    }

    public double[] values() {
        return values;
    }

    /** From one entry for each distinct value to one for each point as given. */
    public double[][] spread(double[][] curves) {
        double[][] spread = new double[curves.length][places.length];
        for (int curve = 0; curve < curves.length; curve++) {
            for (int point = 0; point < places.length; point++) {
                spread[curve][point] = places[point] < 0 ? Double.NaN : curves[curve][places[point]];
            }
        }
        return spread;
    }

    /** How many of the points as given have a value whose place passes the test. */
    public int count(IntPredicate test) {
        int count = 0;
        for (int place : places) {
            count += place >= 0 && test.test(place) ? 1 : 0;
        }
        return count;
    }
}
