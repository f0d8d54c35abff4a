package org.kernfill.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.run.Job;

/** The search. */
final class StagedSearch {
    static final String STAGE = "bandwidth search";

    private static final double SAME_VALLEY = K.d("same", 0.25);

    /** Where a search ended. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
    record Minimum(double[] point, double score, boolean converged) {}

    private final Job job;
    private final SearchBox box;
    private final Objective objective;
    private final Schedule schedule;
    private final AtomicInteger evaluations;

    StagedSearch(Job job, SearchBox box, Objective objective, AtomicInteger evaluations) {
        this.job = job;
        this.box = box;
        this.objective = objective;
        this.evaluations = evaluations;
        schedule = new Schedule(box, objective);
    }

    Minimum run() {
        long rows = schedule.firstRows();
        Landscape sample = sample(rows, box.point(Axis::rule), Double.POSITIVE_INFINITY);
        List<Descent> descents = starts(sample);
        while (schedule.scored(rows) < schedule.lastRows || descents.size() > 1) {
            descents = survivors(descend(descents, sample, schedule.noise(rows)), sample, rows);
            rows *= Schedule.GROWTH;
            if (schedule.scored(rows) > sample.objective.rows()) {
                sample = sample(rows, descents.get(0).next, descents.get(0).score());
            }
        }
        Descent best = descend(descents, sample, schedule.precision()).get(0);
        for (int scan = 0; scan < K.d("scans", 4); scan++) {
            if (K.V) K.log("scan");
            double before = best.score();
            List<Descent> rivals = new AxisScan(sample, schedule, best).rivals().stream().map(Descent::new).toList();
            if (!rivals.isEmpty()) {
                Descent rival = descend(rivals, sample, Math.max(schedule.precision(), K.d("rough", 1e-4))).get(0);
                best = rival.score() < before ? descend(List.of(rival), sample, schedule.precision()).get(0) : best;
            }
            if (!(best.score() < before - K.d("again", 3e-4) * objective.magnitude(before))) {
                break;
            }
        }
        if (K.V) K.log("end");
        return finish(sample, best);
    }

    private Landscape sample(long rows, double[] near, double score) {
        RowSample some = RowSample.even(objective.rows(), schedule.scored(rows));
        return new Landscape(job.quiet(), schedule.tolerance(score), box, objective.sample(some, box.bandwidths(near)), near, evaluations);
    }

    private Minimum finish(Landscape last, Descent best) {
        boolean isWhole = last.objective.rows() == objective.rows();
        ToDoubleFunction<double[]> score = isWhole ? last::exactScore : point -> last.height(point).score();
        double[] point = best.next;
        double lowest = score.applyAsDouble(point);
        if (!(lowest <= best.score())) {
            point = best.point;
            lowest = isWhole ? last.exactScore(point) : best.score();
        }
        for (int a = 0; a < box.size() && isWhole; a++) {
            if (box.axes.get(a).discrete() && point[a] > last.lows[a] && point[a] < K.d("faint", -3.5)) {
                double[] apart = last.moved(point, a, last.lows[a]);
                double found = last.exactScore(apart);
                point = found <= lowest ? apart : point;
                lowest = Math.min(lowest, found);
            }
        }
        return new Minimum(point, lowest, best.converged);
    }

    private List<Descent> starts(Landscape first) {
        double[] rule = box.point(Axis::rule);
        List<double[]> starts = new ArrayList<>();
        for (double shift : K.d("st", 0) == 0 ? new double[] {0.7, -0.7, -2.1} : K.d("st", 0) == 1 ? new double[] {0, -1.5} : new double[] {0}) {
            double[] point = rule;
            for (int a = 0; a < rule.length; a++) {
                point = box.axes.get(a).discrete() ? point : first.moved(point, a, rule[a] + shift);
            }
            starts.add(point);
        }
        int count = (int) K.d("latin", 4) * (schedule.effort - 1);
        double[][] points = new double[count][rule.length];
        RandomStream random = new RandomStream(1);
        for (int a = 0; a < rule.length; a++) {
            double from = Math.max(first.lows[a], Math.min(rule[a], first.highs[a] - 1) - K.d("depth", 1.5));
            for (int s = 0; s < count; s++) {
                int swap = random.nextInt(s + 1);
                points[s][a] = points[swap][a];
                points[swap][a] = from + (s + 0.5) / count * (first.highs[a] - from);
            }
        }
        starts.addAll(List.of(points));
        if (K.d("alone", 1) > 0) {
            List<double[]> lines = new ArrayList<>();
            for (int a = 0; a < rule.length; a++) {
                for (double at : box.axes.get(a).rungs()) {
                    if (!box.axes.get(a).discrete() && at < rule[a] - 1) lines.add(first.moved(first.highs, a, at));
                }
            }
            if (!lines.isEmpty()) starts.add(lines.get(AxisScan.order(first.heights(lines))[0]));
        }
        return starts.stream().map(Descent::new).toList();
    }

    /** A few large tasks use the threads better one after another, each on all of them. */
    static void forEach(Job job, int count, IntConsumer task) {
        (count < 4 ? job.serial() : job).forEachWith(STAGE, count, () -> task);
    }

    private List<Descent> descend(List<Descent> descents, Landscape sample, double share) {
        forEach(job, descents.size(), i -> descents.get(i).run(sample, share));
        return descents.stream().sorted(Comparator.comparingDouble(descent -> descent.score())).toList();
    }

    private List<Descent> survivors(List<Descent> ranked, Landscape sample, long rows) {
        List<Descent> kept = new ArrayList<>(ranked.subList(0, 1));
        for (Descent descent : ranked) {
            if (2 * kept.size() < ranked.size()
                    && descent.score() < ranked.get(0).score() + K.d("z", 2) * sample.noise(descent.height, ranked.get(0).height) + K.d("slack", 1) * schedule.noise(rows) * objective.magnitude(ranked.get(0).score())
                    && kept.stream().allMatch(other -> descent.distance(other) > SAME_VALLEY)) {
                kept.add(descent);
            }
        }
        return kept;
    }
}
