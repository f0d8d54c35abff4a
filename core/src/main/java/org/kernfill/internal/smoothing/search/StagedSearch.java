package org.kernfill.internal.smoothing.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.RandomStream;

/**
 * The search for the lowest score, over one bandwidth or many.
 *
 * <ol>
 *   <li>A few starts descend on a small sample of the rows, until their steps gain less than its noise.
 *   <li>The better half go on to a larger sample, and so on until one is left and the sample is the last.
 *   <li>An {@link AxisScan} looks for lower valleys, and whatever it finds races in the same way.
 * </ol>
 *
 * <p>The {@link Schedule} says how large the samples are. A scored row is always predicted from all donors.
 */
final class StagedSearch {
    /** Where the first starts put every continuous term, in log h from the rule: wide, narrow and very narrow. */
    private static final double[] SHIFTS = {0.7, -0.7, -2.1};

    /** Any further starts are spread from this far below the rule upwards. */
    private static final double SPREAD_DEPTH = 1.5;

    private static final int MOST_SCANS = 4;

    /** The coordinate below which a λ is so small that it may as well be 0: a mismatch weighs a thousandth. */
    private static final double FAINT = -3.5;

    /** Where a search ended. The score is that of the last sample. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
    record Minimum(double[] point, double score, boolean converged, int evaluations) {}

    private final Job job;
    private final SearchBox box;
    private final Objective objective;
    private final Schedule schedule;
    private final AtomicInteger evaluations = new AtomicInteger();

    /** The sample of the current stage. */
    private Landscape sample;

    private StagedSearch(Job job, SearchBox box, Objective objective) {
        this.job = job;
        this.box = box;
        this.objective = objective;
        schedule = new Schedule(objective.rows(), box.axes);
        sample = sample(schedule.firstRows(), box.point(Axis::rule), Double.POSITIVE_INFINITY);
    }

    static Minimum run(Job job, SearchBox box, Objective objective) {
        return new StagedSearch(job, box, objective).run();
    }

    private Minimum run() {
        Descent best = race(starts(), schedule.firstRows());
        for (int scan = 0; scan < MOST_SCANS; scan++) {
            List<double[]> rivals = new AxisScan(sample, schedule, best).rivals();
            Descent rival = rivals.isEmpty() ? best : race(rivals, (long) schedule.growth * schedule.lastRows);
            double gain = best.score() - rival.score();
            best = gain > 0 ? rival : best;
            if (!(gain > schedule.gainForAnotherScan() * objective.magnitude(best.score()))) {
                break;
            }
        }
        return finish(best);
    }

    /** Once the sample is the last, the planned rows go on growing, and only make the stages more exact. */
    private Descent race(List<double[]> starts, long firstRows) {
        List<Descent> descents = starts.stream().map(Descent::new).toList();
        for (long rows = firstRows; schedule.scored(rows) < schedule.lastRows || descents.size() > 1; ) {
            descents = survivors(descend(descents, schedule.noise(rows)), rows);
            rows *= schedule.growth;
            if (schedule.scored(rows) > sample.objective.rows()) {
                sample = sample(
                        schedule.scored(rows),
                        descents.get(0).next,
                        descents.get(0).score());
            }
        }
        return descend(descents, schedule.precision()).get(0);
    }

    private Landscape sample(int rows, double[] near, double score) {
        Objective some = objective.sample(RowSample.even(objective.rows(), rows), box.bandwidths(near));
        return new Landscape(job, schedule.explores() ? objective.tolerance(score) : 0, box, some, near, evaluations);
    }

    /** The descents after a stage, lowest first. */
    private List<Descent> descend(List<Descent> descents, double share) {
        int steps = schedule.steps(sample.objective.rows());
        sample.forEach(descents.size(), i -> descents.get(i).run(sample, share, steps));
        return descents.stream()
                .sorted(Comparator.comparingDouble(Descent::score))
                .toList();
    }

    /** The lowest descents: one from each valley, and none that is clearly behind. */
    private List<Descent> survivors(List<Descent> ranked, long rows) {
        Height lowest = ranked.get(0).height;
        double unfinished = schedule.noise(rows) * objective.magnitude(lowest.score());
        List<Descent> kept = new ArrayList<>(ranked.subList(0, 1));
        for (Descent descent : ranked) {
            if (kept.size() < schedule.survivors(ranked.size(), rows)
                    && descent.score() - sample.doubt(descent.height, lowest) < lowest.score() + unfinished
                    && kept.stream().noneMatch(other -> descent.hasJoined(other, unfinished))) {
                kept.add(descent);
            }
        }
        return kept;
    }

    private List<double[]> starts() {
        double[] rule = box.point(Axis::rule);
        List<double[]> starts = new ArrayList<>();
        for (double shift : SHIFTS) {
            double[] point = rule;
            for (int a = 0; a < rule.length; a++) {
                point = box.axes.get(a).discrete() ? point : sample.moved(point, a, rule[a] + shift);
            }
            starts.add(point);
        }
        // A Latin hypercube, the same every time.
        double[][] spread = new double[schedule.spreadStarts][rule.length];
        RandomStream random = new RandomStream(1);
        for (int a = 0; a < rule.length; a++) {
            double from = Math.max(sample.lows[a], Math.min(rule[a], sample.highs[a] - 1) - SPREAD_DEPTH);
            for (int s = 0; s < spread.length; s++) {
                int swap = random.nextInt(s + 1);
                spread[s][a] = spread[swap][a];
                spread[swap][a] = from + (s + 0.5) / spread.length * (sample.highs[a] - from);
            }
        }
        starts.addAll(List.of(spread));
        return starts;
    }

    /**
     * Takes the last step if it gains; on a sample, a model that has done well is believed. Then each faint λ becomes 0
     * unless the score needs it, as it does for a row that is alone in its cell; only a score of all rows can tell.
     */
    private Minimum finish(Descent best) {
        boolean isWhole = sample.objective.rows() == objective.rows();
        double[] point = best.next;
        double lowest = isWhole
                ? sample.exactScore(point)
                : best.isTrusted() ? best.score() : sample.height(point).score();
        if (!(lowest <= best.score())) {
            point = best.point;
            lowest = isWhole ? sample.exactScore(point) : best.score();
        }
        for (int a = 0; a < box.size() && isWhole; a++) {
            if (box.axes.get(a).discrete() && point[a] > sample.lows[a] && point[a] < FAINT) {
                double[] apart = sample.moved(point, a, sample.lows[a]);
                double score = sample.exactScore(apart);
                point = score <= lowest ? apart : point;
                lowest = Math.min(lowest, score);
            }
        }
        return new Minimum(point, lowest, best.converged, evaluations.get());
    }
}
