package org.kernfill.internal.smoothing.search;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.kernfill.internal.engine.run.Job;

/** Steps along each axis in turn, with falling steps. It serves the knots of an adaptive bandwidth, whose score is a table. */
public final class CompassSearch {
    private static final double FIRST_STEP = 0.4;
    private static final double LAST_STEP = 0.02;
    private static final int MOST_ROUNDS = 200;

    private CompassSearch() {}

    /** The score must be thread-safe. A round that gains less than {@code negligible} halves the step. */
    public static double[] run(
            Job job,
            ToDoubleFunction<double[]> function,
            double[] start,
            double[] lows,
            double[] highs,
            double negligible) {
        double[] point = start;
        double score = function.applyAsDouble(start);
        double step = FIRST_STEP;
        for (int round = 0; step > LAST_STEP && round < MOST_ROUNDS; round++) {
            double[] centre = point;
            double[][] trials = new double[2 * centre.length][];
            for (int t = 0; t < trials.length; t++) {
                trials[t] = centre.clone();
                trials[t][t / 2] =
                        Math.max(lows[t / 2], Math.min(highs[t / 2], centre[t / 2] + (t % 2 == 0 ? step : -step)));
            }
            double[] scores = new double[trials.length];
            job.forEach(
                    trials.length,
                    t -> scores[t] = Arrays.equals(trials[t], centre)
                            ? Double.POSITIVE_INFINITY
                            : function.applyAsDouble(trials[t]));
            double before = score;
            double[] together = centre.clone();
            for (int axis = 0; axis < centre.length; axis++) {
                int t = scores[2 * axis + 1] < scores[2 * axis] ? 2 * axis + 1 : 2 * axis;
                together[axis] = scores[t] < before ? trials[t][axis] : centre[axis];
                point = scores[t] < score ? trials[t] : point;
                score = scores[t] < score ? scores[t] : score;
            }
            double joint = Arrays.equals(together, point) ? score : function.applyAsDouble(together);
            point = joint < score ? together : point;
            score = joint < score ? joint : score;
            step = before - score > negligible ? step : step / 2;
        }
        return point;
    }
}
