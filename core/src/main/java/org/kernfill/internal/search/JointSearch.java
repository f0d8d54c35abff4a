package org.kernfill.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.kernfill.internal.sums.Job;

/**
 * The search over several bandwidths. Every start descends a little on the screening score, and the better half
 * further; the best few that differ then descend to the end on the real one. The cheaper the score, the more of each there are.
 */
final class JointSearch {
    private static final double SCREENING_TOLERANCE = 1e-4;
    private static final double TOLERANCE = 1e-7;
    private static final int MOST_STEPS = 200;
    /** Two points this close in every coordinate are taken to be in one valley. */
    private static final double SAME_VALLEY = 0.25;
    /** Pair evaluations for one step of one start, below which effort costs next to nothing. */
    private static final double CHEAP = 1.5e6;

    private final Job job;
    private final Landscape full;
    private final Landscape screening;
    private final boolean cheap;

    JointSearch(Job job, Landscape full, Landscape screening) {
        this.job = job;
        this.full = full;
        this.screening = screening;
        cheap = full.stepCost() <= CHEAP;
    }

    Minimum run() {
        List<Descent> starts = starts(cheap ? 16 : 12);
        screen(starts, cheap ? 30 : 2);
        if (!cheap) {
            starts = distinct(starts, 6);
            screen(starts, 5);
        }
        List<Descent> finalists = distinct(starts, cheap || !screening.equals(full) ? 4 : 2);
        if (!screening.equals(full)) {
            for (Descent finalist : finalists) {
                finalist.score = full.at(finalist.point);
            }
            finalists = distinct(finalists, 2);
        }
        Descent best = polish(finalists);
        return full.space.rough ? probe(best) : new Minimum(best.point, best.score, best.converged);
    }

    private void screen(List<Descent> starts, int steps) {
        job.forEachWith(
                Selector.STAGE,
                starts.size(),
                () -> start -> starts.get(start).run(screening, steps, SCREENING_TOLERANCE, descent -> false));
    }

    /** The rule, and then a Latin hypercube that is the same every time. */
    private List<Descent> starts(int count) {
        List<Axis> axes = full.space.axes;
        double[][] points = new double[count][axes.size()];
        long state = 1;
        for (int a = 0; a < axes.size(); a++) {
            Axis axis = axes.get(a);
            points[0][a] = axis.coordinate(axis.rule());
            for (int s = 1; s < count; s++) {
                state = state * 6364136223846793005L + 1442695040888963407L;
                int swap = 1 + (int) ((state >>> 33) % s);
                points[s][a] = points[swap][a];
                points[swap][a] = axis.start((s - 0.5) / (count - 1), full.startDepth());
            }
        }
        List<Descent> starts = new ArrayList<>();
        for (double[] point : points) {
            starts.add(new Descent(point));
        }
        return starts;
    }

    /** The lowest descents, one from each valley. */
    private static List<Descent> distinct(List<Descent> descents, int most) {
        List<Descent> ranked = new ArrayList<>(descents);
        ranked.sort(Comparator.comparingDouble(descent -> descent.score));
        List<Descent> kept = new ArrayList<>();
        for (Descent descent : ranked) {
            if (kept.size() < most && !joins(descent, kept)) {
                kept.add(descent);
            }
        }
        return kept;
    }

    private static boolean joins(Descent descent, List<Descent> others) {
        for (Descent other : others) {
            if (descent.distance(other) < SAME_VALLEY && descent.score >= other.score) {
                return true;
            }
        }
        return false;
    }

    private Descent polish(List<Descent> finalists) {
        List<Descent> finished = new ArrayList<>();
        Descent best = finalists.get(0);
        for (Descent finalist : finalists) {
            job.report(Selector.POLISH_STAGE, finished.size(), finalists.size());
            finalist.run(
                    full,
                    MOST_STEPS,
                    full.space.rough ? 1e-5 : cheap ? TOLERANCE : 10 * TOLERANCE,
                    descent -> joins(descent, finished));
            finished.add(finalist);
            best = finalist.score < best.score ? finalist : best;
        }
        job.report(Selector.POLISH_STAGE, finalists.size(), finalists.size());
        return best;
    }

    /** Compass search with falling steps: a rough score has dips that its gradient does not show. */
    private Minimum probe(Descent from) {
        double[] point = from.point;
        double score = from.score;
        int size = point.length;
        double step = 0.4;
        for (int round = 0; step > 0.02 && round < MOST_STEPS; round++) {
            double[][] trials = new double[2 * size][];
            double[] scores = new double[trials.length];
            for (int t = 0; t < trials.length; t++) {
                trials[t] = point.clone();
                trials[t][t / 2] = full.clamp(t / 2, point[t / 2] + (t % 2 == 0 ? step : -step));
            }
            double[] centre = point;
            job.forEach(
                    trials.length,
                    t -> scores[t] = Arrays.equals(trials[t], centre) ? Double.POSITIVE_INFINITY : full.at(trials[t]));
            double before = score;
            for (int t = 0; t < trials.length; t++) {
                if (scores[t] < score) {
                    point = trials[t];
                    score = scores[t];
                }
            }
            step = before - score > 1e-5 * full.magnitude(score) ? step : step / 2;
        }
        return new Minimum(point, score, Double.isFinite(score) && step <= 0.02);
    }
}
