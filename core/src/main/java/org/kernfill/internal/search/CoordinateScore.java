package org.kernfill.internal.search;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.kernfill.internal.run.Job;

/** An objective as a function of the search's coordinates. It counts its evaluations. Thread-safe. */
final class CoordinateScore {
    final SearchBox space;
    final double[] lows;
    final double[] highs;

    private final Job job;
    private final Objective objective;
    private final AtomicInteger evaluations;
    private final boolean analytic;
    private final double cost;

    CoordinateScore(Job job, SearchBox space, Objective objective, AtomicInteger evaluations) {
        this.job = job;
        this.space = space;
        this.objective = objective;
        this.evaluations = evaluations;
        lows = space.lows();
        highs = space.highs();
        analytic = space.size() > 1 && objective.prefersGradient(job, space.rule(), space.size());
        cost = objective.cost(job, space.rule());
    }

    /** Another form of the same score, whose sums may err by this share. */
    CoordinateScore with(UnaryOperator<Objective> change, double tolerance) {
        Objective changed = change.apply(objective);
        return changed.equals(objective) && tolerance <= job.tolerance()
                ? this
                : new CoordinateScore(job.loosened(tolerance), space, changed, evaluations);
    }

    /** The pair evaluations in one score. */
    double cost() {
        return cost;
    }

    /** The pair evaluations in one score with its gradient. */
    double stepCost() {
        return cost * (analytic ? 2.5 : 1 + space.size());
    }

    /** Whether the gradient comes with the score, and not from further scores. */
    boolean isAnalytic() {
        return analytic;
    }

    double startDepth() {
        return objective.startDepth();
    }

    double magnitude(double score) {
        return objective.magnitude(score);
    }

    double clamp(int axis, double coordinate) {
        return Math.max(lows[axis], Math.min(highs[axis], coordinate));
    }

    /** The score; +∞ where there is none. */
    double at(double[] point) {
        return ofBandwidths(space.bandwidths(point));
    }

    double ofBandwidths(double[] bandwidths) {
        count();
        return usable(objective.score(job, bandwidths));
    }

    /** The scores at many points, with the largest double for none, so that they can be sorted. */
    double[] atAll(List<double[]> points) {
        double[] scores = new double[points.size()];
        // A few costly scores use the threads better one after another.
        (cost > 1e7 && scores.length < 8 ? job.serial() : job)
                .forEach(scores.length, i -> scores[i] = Math.min(Double.MAX_VALUE, at(points.get(i))));
        return scores;
    }

    /** The pair evaluations in one score at a point. */
    double cost(double[] point) {
        return objective.cost(job, space.bandwidths(point));
    }

    /** The score and its gradient, for an analytic landscape. */
    double at(double[] point, double[] gradient) {
        count();
        double[] bandwidths = space.bandwidths(point);
        double[] byTerm = new double[bandwidths.length];
        double score = objective.scoreAndGradient(job, bandwidths, byTerm);
        space.chain(bandwidths, byTerm, magnitude(score), gradient);
        return usable(score);
    }

    /** The gradient by one-sided differences. On a rough score they are wide, to see the valley and not its ripples. */
    void difference(double[] point, double score, double[] gradient) {
        for (int axis = 0; axis < point.length; axis++) {
            double width = space.rough && !space.axes.get(axis).discrete() ? 0.02 : Math.sqrt(job.tolerance());
            double[] moved = point.clone();
            moved[axis] = clamp(axis, point[axis] + (point[axis] + width > highs[axis] ? -width : width));
            gradient[axis] = (at(moved) - score) / (moved[axis] - point[axis]);
        }
    }

    private void count() {
        Job.checkInterrupt();
        evaluations.incrementAndGet();
    }

    private static double usable(double score) {
        return Double.isNaN(score) ? Double.POSITIVE_INFINITY : score;
    }
}
