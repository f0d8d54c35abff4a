package org.kernfill.internal.varying.inference;

import java.util.Arrays;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Interpolation;

/** A few of many ascending points, at which a smooth and costly curve is computed, with straight lines between. */
final class Anchors {
    private final double[] points;
    private final double[] anchors;

    /** Half are evenly spread by rank and half by value, so that crowded and thin stretches both get some. */
    Anchors(double[] points, int count) {
        this.points = points;
        int half = count / 2;
        int last = points.length - 1;
        double[] chosen = new double[2 * half];
        for (int k = 0; k < half; k++) {
            chosen[k] = points[(int) ((long) k * last / (half - 1))];
            double even = points[0] + (points[last] - points[0]) * k / (half - 1);
            chosen[half + k] = points[Math.min(last, Bisection.firstAtLeast(points, even))];
        }
        this.anchors = Groups.distinct(chosen);
    }

    double[] values() {
        return anchors;
    }

    double[] interpolate(double[] atAnchors) {
        return Arrays.stream(points)
                .map(point -> Interpolation.linear(anchor -> atAnchors[anchor], Interpolation.position(anchors, point)))
                .toArray();
    }
}
