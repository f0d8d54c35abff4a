package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.kernfill.internal.numeric.Sorting;

/**
 * A coordinate search on the ladder ∞, 2.8, 2, 1.4, … 0.06. It starts with every term smoothed out, and each finite
 * bandwidth must pay for itself, so that where relations are linear no kernel is used. The terms that gain most alone
 * go first, since otherwise a column that merely resembles the right one could take its place.
 */
final class LadderSearch {
    private static final int SMOOTHED_OUT = 0;
    private static final int WIDE = 4;
    private static final int NARROW = 8;
    private static final int NARROWEST = 12;

    /** What a finite bandwidth costs at least, in degrees of freedom. */
    private static final double LEAST_PRICE = 4;

    /** Responses are standardised, so a gain below this is rounding, or the ridge's trace in an exact fit. */
    private static final double LEAST_GAIN = 1e-8;

    private final ToDoubleFunction<double[]> error;
    private final double penalty;
    private final Map<List<Integer>, Double> scores = new HashMap<>();
    private final int[] rungs;

    /**
     * Any square or product of the regressors can make a bandwidth gain by chance, so the price is twice the log of
     * their number: about the most that so many idle terms gain.
     */
    LadderSearch(int terms, ToDoubleFunction<double[]> error, double rows, int regressors) {
        this.error = error;
        penalty = 1 + Math.max(LEAST_PRICE, 2 * StrictMath.log(regressors * (regressors + 1.0) / 2)) / rows;
        rungs = new int[terms];
    }

    /**
     * The bandwidth of each term. One that is wavy is also tried narrow, where a wide window may gain nothing. A rough
     * search ends after one sweep, and a full one when a sweep gains nothing.
     */
    double[] search(IntPredicate isWavy, boolean isRough) {
        int[] entries = new int[rungs.length];
        Arrays.setAll(entries, term -> isWavy.test(term) && score(term, NARROW) < score(term, WIDE) ? NARROW : WIDE);
        double[] alone = new double[rungs.length];
        Arrays.setAll(alone, term -> score(term, entries[term]));
        int[] order = Sorting.order(alone);
        double without = score(0, SMOOTHED_OUT);
        for (int term : order) {
            if (alone[term] < without) {
                improve(term, entries[term]);
            }
        }
        for (double before = Double.POSITIVE_INFINITY; !isRough && score(0, rungs[0]) < before; ) {
            before = score(0, rungs[0]);
            Arrays.stream(order).forEach(term -> improve(term, entries[term]));
        }
        return bandwidths(rungs);
    }

    private void improve(int term, int entry) {
        if (rungs[term] == SMOOTHED_OUT ? move(term, entry) || move(term, WIDE) : !move(term, SMOOTHED_OUT)) {
            int step = move(term, rungs[term] + 1) ? 1 : -1;
            boolean gains = true;
            while (gains) {
                gains = move(term, rungs[term] + step);
            }
        }
    }

    /** Moves a term to a rung if that lowers the score. */
    private boolean move(int term, int rung) {
        boolean gains =
                rung >= SMOOTHED_OUT && rung <= NARROWEST && score(term, rung) < score(term, rungs[term]) - LEAST_GAIN;
        rungs[term] = gains ? rung : rungs[term];
        return gains;
    }

    /** The score with one term on another rung. */
    private double score(int term, int rung) {
        int[] trial = rungs.clone();
        trial[term] = rung;
        double finite = (double)
                Arrays.stream(trial).filter(other -> other != SMOOTHED_OUT).count();
        return scores.computeIfAbsent(
                Arrays.stream(trial).boxed().toList(),
                unused -> error.applyAsDouble(bandwidths(trial)) * StrictMath.pow(penalty, finite));
    }

    private static double[] bandwidths(int[] rungs) {
        return Arrays.stream(rungs)
                .mapToDouble(
                        rung -> rung == SMOOTHED_OUT ? Double.POSITIVE_INFINITY : 4 * StrictMath.pow(2, -rung / 2.0))
                .toArray();
    }
}
