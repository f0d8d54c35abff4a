package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;

/**
 * The fit at single pairs in log weights, for where the two factors underflow apart: the donors that one favours are
 * those that the other has rounded to 0. It belongs to one thread.
 */
final class LogFit {
    /** A donor this far below the best, in log weight, changes no digit. */
    private static final double NEGLIGIBLE = 45;

    private final Split split;
    private final Map<Integer, Ranking> rankings = new HashMap<>();
    private final LogWeights held;
    private double[] logWeights = {};
    private boolean heldHasDonor;
    private double heldPoint = Double.NaN;
    private int heldOmitted;

    LogFit(Split split) {
        this.split = split;
        held = new LogWeights(split.heldValues.length);
    }

    /** Frees what is known of the rows asked for so far. */
    void forgetRows() {
        rankings.clear();
    }

    /** The fit with the held term at a point and the others at a row, without one donor (or −1); NaN if empty. */
    double at(double point, int row, int omitted) {
        if (point != heldPoint || omitted != heldOmitted) {
            hold(point, omitted);
        }
        if (!heldHasDonor) {
            return Double.NaN;
        }
        Ranking ranking = rankings.computeIfAbsent(row, this::rank);
        double[] logs = ranking.factor.logs;
        double best = Double.NEGATIVE_INFINITY;
        int end = logs.length;
        // Down the ranking, until even the held term's best weight could not make a donor count.
        while (end > 0 && logs[ranking.order[end - 1]] >= Math.max(best - NEGLIGIBLE, -Double.MAX_VALUE)) {
            int donor = ranking.order[--end];
            double log = logs[donor] + held.logs[donor];
            best = log > best ? log : best;
        }
        double mass = 0;
        double sum = 0;
        for (int rank = end; rank < logs.length; rank++) {
            int donor = ranking.order[rank];
            double log = logs[donor] + held.logs[donor] - best;
            if (log > -NEGLIGIBLE) {
                double size = log == 0 ? 1 : StrictMath.exp(log);
                double weight = ranking.factor.negative[donor] == held.negative[donor] ? size : -size;
                mass += weight;
                sum += weight * split.response[donor];
            }
        }
        return mass > 0 ? sum / mass : Double.NaN;
    }

    private void hold(double point, int omitted) {
        Arrays.fill(held.logs, 0);
        Arrays.fill(held.negative, false);
        held.multiply(split.held.kernels().get(0), split.held.bandwidths()[0], point, split.heldValues);
        if (omitted >= 0) {
            held.logs[omitted] = Double.NEGATIVE_INFINITY;
        }
        heldHasDonor = held.scaleToLargest();
        heldPoint = point;
        heldOmitted = omitted;
    }

    private Ranking rank(int row) {
        if (logWeights.length == 0) {
            logWeights =
                    Arrays.stream(split.others.weights()).map(StrictMath::log).toArray();
        }
        LogWeights factor = new LogWeights(split.heldValues.length);
        System.arraycopy(logWeights, 0, factor.logs, 0, factor.logs.length);
        for (int term = 0; term < split.otherBandwidths.length; term++) {
            factor.multiply(
                    split.otherKernels.get(term),
                    split.otherBandwidths[term],
                    split.over.column(term)[row],
                    split.others.column(term));
        }
        factor.scaleToLargest();
        return new Ranking(factor);
    }

    /** The donors in rising order of a row's weights. */
    private static final class Ranking {
        final LogWeights factor;
        final int[] order;

        Ranking(LogWeights factor) {
            this.factor = factor;
            double[] keys = new double[factor.logs.length];
            // The sort wants finite keys.
            Arrays.setAll(keys, donor -> Math.max(factor.logs[donor], -Double.MAX_VALUE / 4));
            order = Sorting.order(keys);
        }
    }

    /** Every donor's weight, up to a common constant, as a logarithm and a sign. */
    private static final class LogWeights {
        final double[] logs;
        final boolean[] negative;

        LogWeights(int donors) {
            logs = new double[donors];
            negative = new boolean[donors];
        }

        /** Makes the largest log 0, so that a far query's logs do not drown the other factor's; false if none is finite. */
        boolean scaleToLargest() {
            double largest = Double.NEGATIVE_INFINITY;
            for (double log : logs) {
                largest = log > largest ? log : largest;
            }
            for (int j = 0; j < logs.length && largest > Double.NEGATIVE_INFINITY; j++) {
                logs[j] -= largest;
            }
            return largest > Double.NEGATIVE_INFINITY;
        }

        void multiply(Kernel kernel, double bandwidth, double query, double[] donors) {
            KernelShape shape = Terms.family(kernel).at(bandwidth);
            boolean possible = shape.setQuery(query);
            for (int j = 0; j < donors.length; j++) {
                double log = possible ? shape.logRelative(donors[j]) : KernelShape.NONE;
                logs[j] += KernelShape.isNone(log) ? Double.NEGATIVE_INFINITY : log;
                negative[j] ^= shape.isNegative(donors[j]);
            }
        }
    }
}
