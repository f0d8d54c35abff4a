package org.kernfill.internal.estimators.additive.marginal;

import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;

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
        distinct = Columns.gather(points, ties.firsts());
    }

    int size() {
        return points.length;
    }
}
