package org.kernfill.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.kernfill.internal.numeric.Bisection;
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
            rivals = contenders(sample, sample.height(best.point), rivals, Math.max(schedule.effort, (rivals.size() + 1) / 2));
        }
        rivals = Stream.concat(rivals.stream(), ripples().stream()).toList();
        return contenders(last, best.height, rivals, schedule.effort);
    }

    private List<double[]> contenders(Landscape on, Height own, List<double[]> points, int most) {
        List<Height> heights = on.heights(points);
        if (K.V) K.log(" rivals " + points.size() + " on " + on.objective.rows());
        return Arrays.stream(order(heights))
                .filter(i -> contends(on, heights.get(i), own))
                .limit(most)
                .mapToObj(points::get)
                .toList();
    }

    /** Whether a point may be lower than the best by a margin that matters. A small table can afford to hope. */
    private boolean contends(Landscape on, Height rival, Height own) {
        double doubt = on.equals(last) && schedule.effort == 1 ? 0 : K.d("zs", 2) * on.noise(rival, own);
        return rival.score() - doubt < own.score() - schedule.precision() * on.objective.magnitude(own.score());
    }

    static int[] order(List<Height> heights) {
        return Sorting.order(heights.stream()
                .mapToDouble(height -> Math.min(Double.MAX_VALUE, height.score()))
                .toArray());
    }

    private List<double[]> dips(Landscape on) {
        Height own = on.height(best.point);
        List<double[]> dips = new ArrayList<>();
        for (int a = 0; a < best.point.length; a++) {
            int axis = a;
            double at = best.point[a];
            double[] rungs = Arrays.stream(last.box.axes.get(a).rungs()).filter(rung -> Math.abs(rung - at) > (schedule.effort > 1 ? 0 : K.d("near", 0.5))).toArray();
            List<double[]> line = new ArrayList<>(Arrays.stream(rungs).mapToObj(rung -> last.moved(best.point, axis, rung)).toList());
            List<Height> heights = new ArrayList<>(on.heights(line));
            int place = Bisection.firstAtLeast(rungs, at);
            line.add(place, best.point);
            heights.add(place, own);
            for (int i = 0; i < line.size(); i++) {
                double score = heights.get(i).score();
                boolean isEnd = i == line.size() - 1;
                boolean isDip = (i == 0 || score < heights.get(i - 1).score()) && (isEnd || score <= heights.get(i + 1).score());
                if (i != place && (isDip || (isEnd && schedule.effort > 1)) && contends(on, heights.get(i), own)) {
                    dips.add(line.get(i));
                }
            }
        }
        return dips;
    }

    private Landscape sample(int rows) {
        return last.sample(RowSample.byResiduals(last.objective.rows(), rows, best.height.residuals()), best.point);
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
