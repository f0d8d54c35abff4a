package org.kernfill.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.run.Job;

/**
 * The search over several bandwidths. Every start descends a little on the screening score, and the better half
 * further; the best few that differ then descend to the end on the real one. The cheaper the score, the more of each there are.
 *
 * <p>A costly score is approached in stages, on more and more rows and at a loose tolerance. Each stage starts from
 * the last one's point and curvature, so the exact score is needed only once or twice.
 */
final class JointSearch {
    private static final double SCREENING_TOLERANCE = 1e-4;
    private static final double TOLERANCE = 1e-7;
    private static final int MOST_STEPS = 200;
    /** Two points this close in every coordinate are taken to be in one valley. */
    private static final double SAME_VALLEY = 0.25;
    /** Pair evaluations for one step of one start, below which effort costs next to nothing. */
    private static final double CHEAP = 1.5e6;

    /** The same, above which it pays to explore at a loose tolerance. */
    private static final double COSTLY = 5e7;

    /** The errors allowed in the sums while the starts are screened, and in the later stages. */
    private static final double SCREENING_ERROR = 1e-3;

    private static final double STAGE_ERROR = 1e-4;

    /** A stage ends when a step promises less than this share of the score. */
    private static final double STAGE_TOLERANCE = 3e-5;

    /** A finalist whose score is this share above the best at the end of a stage goes no further. */
    private static final double LEFT_BEHIND = 0.005;

    private final Job job;
    private final CoordinateScore full;
    private final CoordinateScore screening;
    private final boolean cheap;
    private final boolean costly;

    JointSearch(Job job, CoordinateScore full) {
        this.job = job;
        this.full = full;
        cheap = full.stepCost() <= CHEAP;
        costly = full.stepCost() > COSTLY;
        double error = costly ? SCREENING_ERROR : 0;
        screening = full.with(objective -> objective.screening(job.loosened(error), full.space.rule()), error);
    }

    Minimum run() {
        List<BoundedBfgs> starts = starts(cheap ? 16 : 12);
        screen(starts, cheap ? 30 : 2);
        if (!cheap) {
            starts = distinct(starts, 6);
            screen(starts, 5);
        }
        List<BoundedBfgs> finalists = distinct(starts, cheap || !screening.equals(full) ? 4 : 2);
        List<CoordinateScore> stages = costly ? looseStages() : List.of();
        if (!screening.equals(full)) {
            for (BoundedBfgs finalist : finalists) {
                finalist.score = (costly ? stages.get(0) : full).at(finalist.point);
            }
            finalists = distinct(finalists, 2);
        }
        for (CoordinateScore stage : stages) {
            double lowest = polish(stage, finalists, STAGE_TOLERANCE).score;
            double limit = lowest + LEFT_BEHIND * full.magnitude(lowest);
            finalists = distinct(finalists, 2).stream()
                    .filter(finalist -> !(finalist.score > limit))
                    .toList();
        }
        BoundedBfgs best = costly
                ? polish(full, finalists.subList(0, 1), 3 * STAGE_TOLERANCE)
                : polish(full, finalists, full.space.rough ? 1e-5 : cheap ? TOLERANCE : 10 * TOLERANCE);
        Minimum minimum = new Minimum(best.point, best.score, best.converged);
        return full.space.rough
                ? CompassSearch.run(job, full::at, minimum, full.lows, full.highs, 1e-5 * full.magnitude(best.score))
                : minimum;
    }

    /** The score on all rows at a loose tolerance, after that on a sample of them if that is much cheaper. */
    private List<CoordinateScore> looseStages() {
        CoordinateScore all = full.with(objective -> objective, STAGE_ERROR);
        CoordinateScore some = all.with(Objective::sampled, STAGE_ERROR);
        return some.stepCost() < 0.4 * all.stepCost() ? List.of(some, all) : List.of(all);
    }

    private void screen(List<BoundedBfgs> starts, int steps) {
        job.forEachWith(
                Selector.STAGE,
                starts.size(),
                () -> start -> starts.get(start).run(screening, steps, SCREENING_TOLERANCE, descent -> false));
    }

    /** The rule, and then a Latin hypercube that is the same every time. */
    private List<BoundedBfgs> starts(int count) {
        List<Axis> axes = full.space.axes;
        double[][] points = new double[count][axes.size()];
        RandomStream random = new RandomStream(1);
        for (int a = 0; a < axes.size(); a++) {
            Axis axis = axes.get(a);
            points[0][a] = axis.coordinate(axis.rule());
            for (int s = 1; s < count; s++) {
                int swap = 1 + random.nextInt(s);
                points[s][a] = points[swap][a];
                points[swap][a] = axis.start((s - 0.5) / (count - 1), full.startDepth());
            }
        }
        List<BoundedBfgs> starts = new ArrayList<>();
        for (double[] point : points) {
            starts.add(new BoundedBfgs(point));
        }
        return starts;
    }

    /** The lowest descents, one from each valley. */
    private static List<BoundedBfgs> distinct(List<BoundedBfgs> descents, int most) {
        List<BoundedBfgs> ranked = new ArrayList<>(descents);
        ranked.sort(Comparator.comparingDouble(descent -> descent.score));
        List<BoundedBfgs> kept = new ArrayList<>();
        for (BoundedBfgs descent : ranked) {
            if (kept.size() < most && !joins(descent, kept)) {
                kept.add(descent);
            }
        }
        return kept;
    }

    private static boolean joins(BoundedBfgs descent, List<BoundedBfgs> others) {
        for (BoundedBfgs other : others) {
            if (descent.distance(other) < SAME_VALLEY && descent.score >= other.score) {
                return true;
            }
        }
        return false;
    }

    private BoundedBfgs polish(CoordinateScore score, List<BoundedBfgs> finalists, double tolerance) {
        List<BoundedBfgs> finished = new ArrayList<>();
        BoundedBfgs best = finalists.get(0);
        for (BoundedBfgs finalist : finalists) {
            job.report(Selector.POLISH_STAGE, finished.size(), finalists.size());
            finalist.run(score, MOST_STEPS, tolerance, descent -> joins(descent, finished));
            finished.add(finalist);
            best = finalist.score < best.score ? finalist : best;
        }
        job.report(Selector.POLISH_STAGE, finalists.size(), finalists.size());
        return best;
    }
}
