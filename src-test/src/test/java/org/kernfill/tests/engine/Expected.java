package org.kernfill.tests.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.textbook.TextbookKernel;

/** One query's textbook moments, with the Σ|W·V| that the error of each is measured against. */
final class Expected {
    private static final double TOLERANCE = 1e-10;

    /** A log weight is itself rounded: far from the data no double, the textbook's included, can hold it to 1e-10. */
    private static final double LOG_ROUNDING = 0x1p-50;

    /** A weight this far below a query's largest is at the end of the range of doubles, and may count as 0. */
    static final double UNDERFLOW = 1e-240;

    private final double logScale;
    private final double[] sums;
    private final double[] absolute;
    private final double[] largest;
    private final boolean empty;

    Expected(Problem problem, SumPlan plan, int query) {
        TextbookKernel kernel = problem.textbook(query);
        double[] row = new double[problem.weights.length];
        double[] point = TextbookKernel.point(problem.queries, query);
        int excluded = problem.kind == Problem.Queries.LEAVE_ONE_OUT ? query : -1;
        logScale = problem.form.power() * kernel.row(point, problem.donors, problem.weights, excluded, row);
        if (problem.form.power() == 2) {
            Arrays.setAll(row, donor -> row[donor] == 0 ? 0 : row[donor] / problem.weights[donor] * row[donor]);
        }
        double heaviest = Arrays.stream(row).map(Math::abs).max().orElse(0);
        empty = heaviest == 0;
        int[] terms = IntStream.range(0, point.length)
                .filter(term -> !kernel.isDiscrete(term))
                .toArray();
        int highest = Math.max(
                problem.massDegree, Arrays.stream(problem.degrees).max().orElse(0));
        List<int[]> monomials = monomials(terms.length, highest);
        sums = new double[plan.size()];
        absolute = new double[plan.size()];
        largest = new double[plan.size()];
        double[] powers = new double[monomials.size()];
        for (int donor = 0; donor < row.length; donor++) {
            for (int m = 0; m < powers.length; m++) {
                powers[m] = 1;
                for (int variable : monomials.get(m)) {
                    powers[m] *= (problem.donors[terms[variable]][donor] - point[terms[variable]])
                            / plan.unit(terms[variable]);
                }
            }
            int at = 0;
            for (int column = -1; column < problem.values.length; column++) {
                double value = column < 0 ? 1 : problem.values[column][donor];
                int degree = column < 0 ? problem.massDegree : problem.degrees[column];
                for (int m = 0; m < powers.length && monomials.get(m).length <= degree; m++, at++) {
                    sums[at] += row[donor] * value * powers[m];
                    absolute[at] += Math.abs(row[donor] * value * powers[m]);
                    largest[at] = Math.max(largest[at], heaviest * Math.abs(value * powers[m]));
                }
            }
        }
    }

    /** The share of Σ|W·V| that an error may have, for weights of about exp(logScale). */
    static double tolerance(double logScale) {
        return Math.max(TOLERANCE, LOG_ROUNDING * Math.abs(logScale));
    }

    /** The found moments times exp(foundLogScale) must be the textbook's. An empty window must be exactly empty. */
    void check(double[] found, double foundLogScale, Supplier<String> where) {
        double half = empty ? 1 : Math.exp((foundLogScale - logScale) / 2);
        for (int m = 0; m < sums.length; m++) {
            double value = found[m] == 0 ? 0 : found[m] * half * half;
            if (!(Math.abs(value - sums[m]) <= tolerance(logScale) * absolute[m] + UNDERFLOW * largest[m])) {
                throw new AssertionError(where.get() + ": moment " + m + " is " + value + ", not " + sums[m]
                        + ", which is off by " + Math.abs(value - sums[m]) / absolute[m]
                        + " of its absolute sum, at log scale "
                        + logScale + " (found " + foundLogScale + ")");
            }
        }
    }

    /** For sums that come without their scale: the same check, at the scale that gives the textbook's mass. */
    void checkRatios(double[] found, Supplier<String> where) {
        if (empty) {
            check(found, 0, where);
        } else if (sums[0] > 0.5 * absolute[0]) {
            check(found, logScale + Math.log(sums[0]) - Math.log(found[0]), where);
        }
    }

    /** Each monomial as the ascending list of its variables; lower degrees first, and then in dictionary order. */
    private static List<int[]> monomials(int variables, int degree) {
        List<int[]> all = new ArrayList<>();
        all.add(new int[0]);
        for (int m = 0; m < all.size() && all.get(m).length < degree; m++) {
            int[] lower = all.get(m);
            for (int variable = lower.length == 0 ? 0 : lower[lower.length - 1]; variable < variables; variable++) {
                int[] higher = Arrays.copyOf(lower, lower.length + 1);
                higher[lower.length] = variable;
                all.add(higher);
            }
        }
        return all;
    }
}
