package org.kernfill.internal.engine.weights;

import java.util.stream.IntStream;
import org.kernfill.internal.numeric.Monomials;

/**
 * Moves moments from a block's centre to one of its queries. With δ the query's offset from the centre, (x − δ)^a follows
 * from the powers of x by a rounds of taking δ times the next lower power away, one variable after another.
 */
final class MomentShift {
    /** The most that a shift may cost a sum, as a share of its yardstick. A fit's rank test needs it well below 1e-10. */
    private static final double ALLOWED = 4e-12;

    /** The relative error of a moment about the centre. */
    private static final double ROUNDING = 4e-16;

    private final MomentLayout moments;

    /** Each step is three numbers: a monomial, the monomial with one power less, and the variable of that power. */
    private final int[] steps;

    MomentShift(MomentLayout moments) {
        this.moments = moments;
        Monomials monomials = moments.monomials;
        int degree = moments.highestDegree;
        int[] powers = new int[monomials.count(degree)];
        IntStream.Builder all = IntStream.builder();
        for (int variable = 0; variable < monomials.variables() && degree > 0; variable++) {
            for (int m = 1; m < powers.length; m++) {
                powers[m] = powers[monomials.parent(m)] + (monomials.variable(m) == variable ? 1 : 0);
            }
            for (int round = 0; round < degree; round++) {
                for (int lower = monomials.count(degree - 1) - 1; lower >= 0; lower--) {
                    if (powers[lower] >= round) {
                        all.add(monomials.times(lower, variable)).add(lower).add(variable);
                    }
                }
            }
        }
        steps = all.build().toArray();
    }

    /** How far from the centre a query may lie, in standard deviations of its kernel, for a shift to be likely to hold. */
    static double reach(int degree) {
        return degree == 0
                ? Double.POSITIVE_INFINITY
                : (Math.pow(ALLOWED / ROUNDING, 1.0 / Math.max(2, degree)) - 1) / 4;
    }

    /** Shifts the sums in place. */
    void apply(double[] offsets, double[] sums) {
        for (int k = 0; k < moments.columns(); k++) {
            int at = moments.offsets[k];
            int count = moments.monomials.count(moments.degrees[k]);
            for (int i = 0; i < steps.length && count > 1; i += 3) {
                if (steps[i] < count) {
                    sums[at + steps[i]] -= offsets[steps[i + 2]] * sums[at + steps[i + 1]];
                }
            }
        }
    }

    /** Turns derivatives in the shifted sums into derivatives in the sums about the centre, in place. */
    void applyTransposed(double[] offsets, double[] derivatives) {
        for (int k = 0; k < moments.columns(); k++) {
            int at = moments.offsets[k];
            int count = moments.monomials.count(moments.degrees[k]);
            for (int i = steps.length - 3; i >= 0 && count > 1; i -= 3) {
                if (steps[i] < count) {
                    derivatives[at + steps[i + 1]] -= offsets[steps[i + 2]] * derivatives[at + steps[i]];
                }
            }
        }
    }

    /** Tells whether shifted sums have kept their digits. For one thread. */
    final class Check {
        private final double[] yardsticks = new double[moments.size];
        private final double[] near = new double[moments.continuous.length];
        private final double[] far = new double[near.length];
        private final double[] nearPowers = new double[moments.monomials.count(moments.highestDegree)];
        private final double[] farPowers = new double[nearPowers.length];

        /**
         * Where donors lie about ρ from the query, a shift adds and takes away terms of up to (ρ + 2δ)^a − ρ^a.
         *
         * @param absolute each column's Σ|W·V|
         */
        boolean holds(double[] offsets, double[] sums, double[] absolute) {
            int squared = 0;
            while (moments.degrees[squared] < moments.highestDegree) {
                squared++;
            }
            for (int c = 0; c < near.length; c++) {
                near[c] = moments.highestDegree < 2 ? 0 : moments.rootMeanSquare(sums, squared, c);
                far[c] = near[c] + 2 * Math.abs(offsets[c]);
            }
            moments.monomials.evaluate(near, nearPowers, nearPowers.length);
            moments.monomials.evaluate(far, farPowers, farPowers.length);
            moments.yardsticks(sums, yardsticks);
            for (int k = 0; k < absolute.length; k++) {
                for (int m = moments.monomials.count(moments.degrees[k]) - 1; m > 0; m--) {
                    double error = ROUNDING * absolute[k] * (farPowers[m] - nearPowers[m]);
                    if (!(error <= ALLOWED * yardsticks[moments.offsets[k] + m])) {
                        return false;
                    }
                }
            }
            return true;
        }
    }
}
