package org.kernfill.internal.varying;

import java.util.Arrays;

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
            int found = Arrays.binarySearch(points, points[0] + (points[last] - points[0]) * k / (half - 1));
            chosen[half + k] = points[Math.min(last, found < 0 ? -found - 1 : found)];
        }
        this.anchors = new DistinctPoints(chosen).values();
    }

    double[] values() {
        return anchors;
    }

    double[] interpolate(double[] atAnchors) {
        double[] curve = new double[points.length];
        int next = 0;
        for (int point = 0; point < points.length; point++) {
            while (anchors[next] < points[point]) {
                next++;
            }
            if (anchors[next] == points[point]) {
                curve[point] = atAnchors[next];
            } else {
                double back = (anchors[next] - points[point]) / (anchors[next] - anchors[next - 1]);
                curve[point] = back * atAnchors[next - 1] + (1 - back) * atAnchors[next];
            }
        }
        return curve;
    }
}
