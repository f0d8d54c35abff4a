package org.kernfill.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.kernfill.internal.numeric.Sorting;

/**
 * Looks for a lower valley on the lines through a point along each axis, since a descent sees only the one that it is in.
 * Every rung is scored on a small sample. Those that are lower than their neighbours then race on larger and larger ones.
 */
final class AxisScan {
    /** Rows that are nearly alone in their windows put ripples into a score, as their nearest donors change. */
    private static final double[] RIPPLES = K.d("rip", 0) == 0 ? new double[] {-0.3, -0.1, 0.1, 0.3} : new double[] {-0.2, -0.07, 0.07, 0.2};

    /** Such rows are many only where a bandwidth is this far below the rule, in log h, or the kernel is compact. */
    private static final double NARROW = 1;

    private final Landscape last;
    private final Schedule schedule;
    private final Descent best;

    AxisScan(Landscape last, Schedule schedule, Descent best) {
        this.last = last;
        this.schedule = schedule;
        this.best = best;
    }

    /** The points that are worth a descent, lowest first. */
    List<double[]> rivals() {
        int all = last.objective.rows();
        int rows = schedule.firstRows();
        List<double[]> rivals = dips(rows < all ? sample(rows) : last);
        for (rows *= Schedule.GROWTH; schedule.scored(rows) < all && !rivals.isEmpty(); rows *= Schedule.GROWTH) {
            Landscape sample = sample(rows);
            double limit = schedule.contending(sample.score(best.point), rows);
            rivals = lowest(sample, rivals, limit, Math.max(schedule.effort, (rivals.size() + 1) / 2));
        }
        rivals = new ArrayList<>(rivals);
        rivals.addAll(ripples());
        return lowest(last, rivals, schedule.effort > 1 ? schedule.contending(best.score, schedule.firstRows()) : best.score, schedule.effort);
    }

    private Landscape sample(int rows) {
        return last.sample(RowSample.byResiduals(last.objective.rows(), rows, best.residuals), best.point);
    }

    private static List<double[]> lowest(Landscape on, List<double[]> points, double limit, int most) {
        double[] scores = on.scores(points);
        if (K.V) K.log(" rivals " + points.size() + " on " + on.objective.rows());
        return Arrays.stream(Sorting.order(scores))
                .filter(i -> scores[i] < limit)
                .limit(most)
                .mapToObj(points::get)
                .toList();
    }

    private List<double[]> dips(Landscape on) {
        double limit = schedule.contending(on.score(best.point), on.objective.rows());
        List<double[]> dips = new ArrayList<>();
        for (int a = 0; a < best.point.length; a++) {
            int axis = a;
            double[] rungs = DoubleStream.concat(Arrays.stream(last.box.axes.get(a).rungs()), DoubleStream.of(best.point[a]))
                    .sorted()
                    .distinct()
                    .toArray();
            List<double[]> line = Arrays.stream(rungs).mapToObj(rung -> last.moved(best.point, axis, rung)).toList();
            double[] scores = on.scores(line);
            for (int i = 0; i < rungs.length; i++) {
                boolean isEnd = i == rungs.length - 1;
                boolean isDip = (i == 0 || scores[i] < scores[i - 1]) && (isEnd || scores[i] <= scores[i + 1]);
                if ((isDip || (isEnd && schedule.effort > 1)) && rungs[i] != best.point[a] && scores[i] < limit) {
                    dips.add(line.get(i));
                }
            }
        }
        return dips;
    }

    private List<double[]> ripples() {
        List<double[]> near = new ArrayList<>();
        for (int a = 0; a < best.point.length && schedule.seesLoneRows(); a++) {
            Axis axis = last.box.axes.get(a);
            boolean narrow = !axis.discrete() && best.point[a] < axis.coordinate(axis.rule()) - NARROW;
            for (double move : narrow || last.box.isRough(a) ? RIPPLES : new double[0]) {
                near.add(last.moved(best.point, a, best.point[a] + move));
            }
        }
        return near;
    }
}
