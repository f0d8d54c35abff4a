package org.kernfill.internal.smoothing.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.numeric.Columns;

/**
 * One start's way downhill. Each step goes to the bottom of a quadratic model of the score, within the box and within a
 * radius that follows how well the model has done. The model's curvature is the Gauss–Newton matrix where there is
 * one, and the curvature so far where there is none, in either case corrected by the BFGS update for the last step.
 */
final class Descent {
    private static final double LONGEST_STEP = 1;

    /** Descents that are this close in every coordinate are in one valley. */
    private static final double SAME_VALLEY = 0.25;

    /** One update leaves at least this share of the curvature along its step. */
    private static final double DAMPING = 0.2;

    /** Passes over the axes that find the bottom of the model. */
    private static final int SWEEPS = 50;

    /** Where it stands, and the score there. */
    double[] point;

    Height height = Height.NONE;

    /** Where its next step would lead. A step too small to be worth a score is still worth taking. */
    double[] next;

    boolean converged;

    private @Nullable Landscape landscape;
    private double[] gradient = {};
    private double[][] curvature = {};
    private double radius;

    Descent(double[] start) {
        point = start;
        next = start;
    }

    double score() {
        return height.score();
    }

    /** Whether the model has foretold its steps on this sample well enough to be allowed the longest. */
    boolean isTrusted() {
        return radius == LONGEST_STEP;
    }

    /** Descends until a step promises less than this share of the score. It can go on later, also on another sample. */
    void run(Landscape on, double share, int steps) {
        if (!on.equals(landscape)) {
            enter(on);
        }
        converged = false;
        for (int step = 0; step < steps && !converged && Double.isFinite(score()); step++) {
            double negligible = share * on.objective.magnitude(score());
            next = bottom(on, negligible / point.length);
            double[] move = Columns.plus(next, -1, point);
            double promise = -Columns.dot(gradient, move) - Columns.dot(move, bend(move)) / 2;
            converged = !(promise > negligible);
            if (!converged) {
                tryStep(on, move, promise);
            }
        }
    }

    private void enter(Landscape on) {
        landscape = on;
        radius = LONGEST_STEP;
        point = next;
        Landscape.Visit visit = on.visit(point);
        height = visit.height();
        if (!Double.isFinite(score())) {
            return;
        }
        Landscape.Slope slope = visit.slope().get();
        gradient = slope.gradient();
        if (slope.curvature().length > 0) {
            curvature = slope.curvature();
        } else if (curvature.length == 0) {
            // With nothing known, the first step is half the longest.
            curvature = new double[point.length][point.length];
            for (int a = 0; a < point.length; a++) {
                curvature[a][a] = 2 * longest(gradient) / LONGEST_STEP;
            }
        }
    }

    /** The ridge keeps an axis still on which the score is flat but for noise. */
    private double[] bottom(Landscape on, double ridge) {
        double[] bottom = point.clone();
        double[] move = new double[point.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int a = 0; a < move.length; a++) {
                double slope = gradient[a] + Columns.dot(curvature[a], move) + ridge * move[a];
                double wanted = slope == 0 ? move[a] : move[a] - slope / (curvature[a][a] + ridge);
                double allowed = point[a] + Math.max(-radius, Math.min(radius, wanted));
                bottom[a] = Math.max(on.lows[a], Math.min(on.highs[a], allowed));
                move[a] = bottom[a] - point[a];
            }
        }
        return bottom;
    }

    private void tryStep(Landscape on, double[] move, double promise) {
        Landscape.Visit visit = on.visit(next);
        double gain = score() - visit.height().score();
        double length = longest(move);
        radius = gain < promise / 4 ? length / 3 : Math.min(LONGEST_STEP, Math.max(radius, 2 * length));
        if (gain > 0) {
            Landscape.Slope slope = visit.slope().get();
            double[] change = Columns.plus(slope.gradient(), -1, gradient);
            curvature = slope.curvature().length > 0 ? slope.curvature() : curvature;
            curvature = softened(move, change);
            learn(move, change);
            gradient = slope.gradient();
            point = next;
            height = visit.height();
        }
        next = point;
    }

    /** A curvature that is too large along one step is probably so along all, which BFGS alone is slow to learn. */
    private double[][] softened(double[] move, double[] change) {
        double ratio = Columns.dot(move, change) / Columns.dot(move, bend(move));
        double factor = ratio < 1 ? Math.max(DAMPING, ratio) : 1;
        return Arrays.stream(curvature).map(row -> Columns.scaled(factor, row)).toArray(double[][]::new);
    }

    private double[] bend(double[] move) {
        return Arrays.stream(curvature)
                .mapToDouble(row -> Columns.dot(row, move))
                .toArray();
    }

    /** The BFGS update, damped so that the curvature stays positive. */
    private void learn(double[] move, double[] change) {
        double[] expected = bend(move);
        double modelled = Columns.dot(move, expected);
        double seen = Columns.dot(move, change);
        double trust = seen >= DAMPING * modelled ? 1 : (1 - DAMPING) * modelled / (modelled - seen);
        double[] damped = Columns.plus(expected, trust, Columns.plus(change, -1, expected));
        double along = Columns.dot(move, damped);
        for (int a = 0; a < move.length && modelled > 0; a++) {
            for (int b = 0; b < move.length; b++) {
                curvature[a][b] += damped[a] * (damped[b] / along) - expected[a] * (expected[b] / modelled);
            }
        }
    }

    /** Whether another descent is in the same valley: close by, or with residuals whose squared differences add up to little. */
    boolean hasJoined(Descent other, double little) {
        if (longest(Columns.plus(next, -1, other.next)) <= SAME_VALLEY) {
            return true;
        }
        double[] own = height.residuals();
        double[] others = other.height.residuals();
        double[] differences = own.length == others.length ? Columns.plus(own, -1, others) : new double[0];
        return differences.length > 0 && Columns.dot(differences, differences) <= little;
    }

    private static double longest(double[] vector) {
        double longest = 0;
        for (double value : vector) {
            longest = Math.max(longest, Math.abs(value));
        }
        return longest;
    }
}
