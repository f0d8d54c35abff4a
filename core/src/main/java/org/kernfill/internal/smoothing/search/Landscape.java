package org.kernfill.internal.smoothing.search;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/** An objective on one sample of its rows, as a function of the search's coordinates. Thread-safe. */
final class Landscape {
    /** The step of a difference on a rough score, which is wide so that it sees the valley and not its ripples. */
    private static final double ROUGH_STEP = 0.02;

    /** The step of any other difference is the root of the sums' tolerance, which may be at most this. */
    private static final double DIFFERENCED_TOLERANCE = 1e-6;

    /**
     * The score's derivatives at a point.
     *
     * @param curvature by rows, a guess from the derivatives of the score's parts; empty if those are not known
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Slope(double[] gradient, double[][] curvature) {}

    /** A height with its slope, which may cost further scores. */
    record Visit(Height height, Supplier<Slope> slope) {}

    final SearchBox box;
    final Objective objective;
    final double[] lows;
    final double[] highs;
    private final Job reporting;
    private final Job exact;
    private final Job job;
    private final AtomicInteger evaluations;
    private final boolean analytic;

    /** The sums may err by the share {@code tolerance}. The points will be like {@code near}. */
    Landscape(
            Job reporting,
            double tolerance,
            SearchBox box,
            Objective objective,
            double[] near,
            AtomicInteger evaluations) {
        this.reporting = reporting;
        exact = reporting.quiet();
        this.box = box;
        this.objective = objective;
        this.evaluations = evaluations;
        lows = box.point(Axis::low);
        highs = box.point(Axis::high);
        // For one bandwidth a difference costs two passes, which no pass with derivatives beats by much.
        analytic =
                box.size() > 1 && objective.hasDerivatives(exact.loosened(tolerance), box.bandwidths(near), box.size());
        job = exact.loosened(analytic || box.rough ? tolerance : Math.min(tolerance, DIFFERENCED_TOLERANCE));
    }

    /** The same on some of its rows. */
    Landscape sample(RowSample rows, double[] near) {
        return new Landscape(
                reporting, job.tolerance(), box, objective.sample(rows, box.bandwidths(near)), near, evaluations);
    }

    Height height(double[] point) {
        return height(job, point);
    }

    /** The score at the job's own tolerance. */
    double exactScore(double[] point) {
        return height(exact, point).score();
    }

    private Height height(Job on, double[] point) {
        count();
        return objective instanceof SumOfSquares squares
                ? Height.of(squares.residuals(on, box.bandwidths(point)))
                : Height.of(objective.score(on, box.bandwidths(point)));
    }

    /** Runs tasks that take scores. A few on many rows use the threads better one after another, each on all of them. */
    void forEach(int count, IntConsumer task) {
        (count < 4 && objective.rows() > 1000 ? reporting.serial() : reporting)
                .forEachWith(Selector.STAGE, count, () -> task);
    }

    List<Height> heights(List<double[]> points) {
        Height[] heights = new Height[points.size()];
        forEach(heights.length, i -> heights[i] = height(points.get(i)));
        return List.of(heights);
    }

    /** How far the difference between two heights may well be off, by the choice of rows: 1.5 standard errors. */
    double doubt(Height one, Height other) {
        if (one.residuals().length == 0 || other.residuals().length == 0) {
            return 1.5 * objective.magnitude(Math.min(one.score(), other.score())) / Math.sqrt(objective.rows());
        }
        double variance = 0;
        for (int i = 0; i < one.residuals().length; i++) {
            double difference = one.residuals()[i] * one.residuals()[i] - other.residuals()[i] * other.residuals()[i];
            variance += difference * difference;
        }
        return 1.5 * Math.sqrt(variance);
    }

    Visit visit(double[] point) {
        if (!analytic) {
            Height height = height(point);
            return new Visit(
                    height,
                    () -> objective instanceof SumOfSquares squares
                            ? differenceResiduals(squares, point, height.residuals())
                            : differenceScores(point, height.score()));
        }
        count();
        double[] bandwidths = box.bandwidths(point);
        double[][] found = objective.differentiate(job, bandwidths);
        double[] parts = found[bandwidths.length];
        if (objective instanceof SumOfSquares) {
            return new Visit(Height.of(parts), () -> slope(box.chain(bandwidths, found), parts));
        }
        // The mean outer product of the rows' gradients does for a likelihood what Gauss–Newton does for squares.
        return new Visit(
                Height.of(Columns.sum(parts)),
                () -> slope(
                        box.chain(bandwidths, found), Columns.filled(parts.length, 1.0 / parts.length), parts.length));
    }

    private static Slope slope(double[][] derivatives, double[] residuals) {
        return slope(derivatives, residuals, 2);
    }

    private static Slope slope(double[][] derivatives, double[] factors, double scale) {
        int size = derivatives.length;
        Slope slope = new Slope(new double[size], new double[size][size]);
        for (int a = 0; a < size; a++) {
            slope.gradient[a] = finite(scale * Columns.dot(derivatives[a], factors));
            for (int b = 0; b <= a; b++) {
                slope.curvature[a][b] = finite(scale * Columns.dot(derivatives[a], derivatives[b]));
                slope.curvature[b][a] = slope.curvature[a][b];
            }
        }
        return slope;
    }

    private Slope differenceResiduals(SumOfSquares squares, double[] point, double[] residuals) {
        double[][] derivatives = new double[point.length][];
        for (int axis = 0; axis < point.length; axis++) {
            count();
            double[] moved = nudged(point, axis);
            double[] changes = Columns.plus(squares.residuals(job, box.bandwidths(moved)), -1, residuals);
            derivatives[axis] = Columns.scaled(1 / (moved[axis] - point[axis]), changes);
        }
        return slope(derivatives, residuals);
    }

    private Slope differenceScores(double[] point, double score) {
        double[] gradient = new double[point.length];
        for (int axis = 0; axis < point.length; axis++) {
            double[] moved = nudged(point, axis);
            gradient[axis] = finite((height(moved).score() - score) / (moved[axis] - point[axis]));
        }
        return new Slope(gradient, new double[0][]);
    }

    private double[] nudged(double[] point, int axis) {
        double step = box.isRough(axis) ? ROUGH_STEP : Math.sqrt(Math.min(job.tolerance(), DIFFERENCED_TOLERANCE));
        return moved(point, axis, point[axis] + (point[axis] + step > highs[axis] ? -step : step));
    }

    /** The point with another coordinate on one axis, as far as the bounds allow. */
    double[] moved(double[] point, int axis, double coordinate) {
        double[] moved = point.clone();
        moved[axis] = Math.max(lows[axis], Math.min(highs[axis], coordinate));
        return moved;
    }

    private void count() {
        Job.checkInterrupt();
        evaluations.incrementAndGet();
    }

    private static double finite(double derivative) {
        return Double.isFinite(derivative) ? derivative : 0;
    }
}
