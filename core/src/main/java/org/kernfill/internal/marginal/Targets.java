package org.kernfill.internal.marginal;

import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.Rows;

/** The points at which the held term is set, in rising order, each perhaps with a donor to leave out. */
final class Targets {
    final double[] points;
    final int[] omitted;
    final Groups ties;
    final double[] distinct;

    /** {@code omitted} is −1 where every donor counts. */
    Targets(double[] points, int[] omitted) {
        this.points = points;
        this.omitted = omitted;
        ties = Groups.of(points.length, points);
        distinct = Rows.gather(points, ties.firsts());
    }

    int size() {
        return points.length;
    }
}
