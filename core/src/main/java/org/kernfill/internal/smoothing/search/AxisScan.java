package org.kernfill.internal.smoothing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;

/**
 * Looks for lower valleys on the lines through a point along each axis, since a descent sees only the one that it is in.
 * Every rung is scored on a small sample. Those that are lower than their neighbours are scored again on larger and larger
 * ones, as long as they might beat the point.
 */
final class AxisScan {
    /** On a large table a rung this close to the point is passed over, since the descent has seen that far. */
    private static final double SEEN = 0.5;

    /** Rows that are nearly alone in their windows put ripples into a score, so these moves are tried too. */
    private static final double[] RIPPLES = {-0.3, -0.1, -0.03, 0.03, 0.1, 0.3};

    /** Such rows are many only where a bandwidth is this far below the rule, in log h, or the kernel is compact. */
    private static final double NARROW = 1;

    /** Two terms that tell much the same can share the narrowing in many ways. One widens by this as the other narrows. */
    private static final double[] TRADES = {-2.4, -1.6, -0.8, -0.25, 0.25, 0.8, 1.6, 2.4};

    /** How many ripples and trades a large table scores on all rows. */
    private static final int MOST_NEARBY = 3;

    private final Landscape last;
    private final Schedule schedule;
    private final Descent best;

    /** A small table can afford to descend from a point that is no lower, since the others may then move. */
    private final boolean hopeful;

    AxisScan(Landscape last, Schedule schedule, Descent best) {
        this.last = last;
        this.schedule = schedule;
        this.best = best;
        hopeful = schedule.effort > 1;
    }

    /** The points that are worth a descent, lowest first. */
    List<double[]> rivals() {
        List<double[]> rivals = dips(sample(schedule.scanRows()));
        List<double[]> nearby = schedule.feelsSingleRows()
                ? Stream.concat(ripples().stream(), trades().stream()).toList()
                : List.of();
        long rows = (long) schedule.growth * schedule.scanRows();
        for (; schedule.scored(rows) < schedule.lastRows; rows *= schedule.growth) {
            // What these gain is too slight to show on any but the largest sample.
            if (!hopeful && schedule.scored(schedule.growth * rows) == schedule.lastRows) {
                nearby = shortlist(nearby, rows, MOST_NEARBY);
            }
            rivals = shortlist(rivals, rows, Math.max(schedule.effort, (rivals.size() + 1) / 2));
        }
        return contenders(
                last,
                best.height,
                Stream.concat(rivals.stream(), nearby.stream()).toList(),
                schedule.effort);
    }

    private List<double[]> shortlist(List<double[]> points, long rows, int most) {
        if (points.isEmpty()) {
            return points;
        }
        Landscape sample = sample(rows);
        return contenders(sample, sample.height(best.point), points, most);
    }

    private Landscape sample(long rows) {
        int all = last.objective.rows();
        return rows >= all
                ? last
                : last.sample(RowSample.byResiduals(all, (int) rows, best.height.residuals()), best.point);
    }

    private List<double[]> dips(Landscape on) {
        Height own = on.height(best.point);
        List<double[]> dips = new ArrayList<>();
        for (int axis = 0; axis < best.point.length; axis++) {
            List<double[]> line = line(axis);
            List<Height> heights = new ArrayList<>(on.heights(line));
            int place = 0;
            while (place < line.size() && line.get(place)[axis] < best.point[axis]) {
                place++;
            }
            line.add(place, best.point);
            heights.add(place, own);
            for (int i = 0; i < line.size(); i++) {
                double score = heights.get(i).score();
                boolean isTop = i == line.size() - 1;
                boolean isDip = (i == 0 || score < heights.get(i - 1).score())
                        && (isTop || score <= heights.get(i + 1).score());
                if (i != place && (isDip || (isTop && hopeful)) && contends(on, heights.get(i), own)) {
                    dips.add(line.get(i));
                }
            }
        }
        return dips;
    }

    private List<double[]> line(int axis) {
        List<double[]> line = new ArrayList<>();
        for (double rung : last.box.axes.get(axis).rungs()) {
            if (Math.abs(rung - best.point[axis]) > (hopeful ? 0 : SEEN)) {
                line.add(last.moved(best.point, axis, rung));
            }
        }
        return line;
    }

    private List<double[]> ripples() {
        List<double[]> near = new ArrayList<>();
        for (int a = 0; a < best.point.length; a++) {
            Axis axis = last.box.axes.get(a);
            boolean narrow = !axis.discrete() && best.point[a] < axis.coordinate(axis.rule()) - NARROW;
            for (double move : narrow || last.box.isRough(a) ? RIPPLES : new double[0]) {
                near.add(last.moved(best.point, a, best.point[a] + move));
            }
        }
        return near;
    }

    /** Moves between the two terms that are narrowest beside their rules. */
    private List<double[]> trades() {
        double[] rule = last.box.point(Axis::rule);
        int[] pair = Arrays.stream(Sorting.order(Columns.plus(best.point, -1, rule)))
                .filter(a -> !last.box.axes.get(a).discrete())
                .limit(2)
                .toArray();
        return Arrays.stream(pair.length < 2 ? new double[0] : TRADES)
                .mapToObj(move -> last.moved(
                        last.moved(best.point, pair[0], best.point[pair[0]] + move),
                        pair[1],
                        best.point[pair[1]] - move))
                .toList();
    }

    private List<double[]> contenders(Landscape on, Height own, List<double[]> points, int most) {
        List<Height> heights = on.heights(points);
        return IntStream.range(0, points.size())
                .filter(i -> contends(on, heights.get(i), own))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> heights.get(i).score()))
                .limit(most)
                .map(points::get)
                .toList();
    }

    /** Whether a point may be lower than the best by a margin that matters. */
    private boolean contends(Landscape on, Height rival, Height own) {
        double doubt = on.equals(last) && !hopeful ? 0 : on.doubt(rival, own);
        return rival.score() - doubt < own.score() - schedule.precision() * on.objective.magnitude(own.score());
    }
}
