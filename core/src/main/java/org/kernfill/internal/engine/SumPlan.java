package org.kernfill.internal.engine;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.engine.plan.Planner;
import org.kernfill.internal.engine.plan.Request;
import org.kernfill.internal.engine.plan.Summation;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.Differentiator;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Monomials;

/**
 * The sums Σ_j w_j·W(q, j)·V[j, k]·z^a for each query q, with w the row weights and z = (t − x)/unit, ready to be run
 * at any bandwidths. Thread-safe.
 */
public final class SumPlan {
    final Summation summation;

    private final Pairs pairs;
    private final MomentLayout moments;

    private SumPlan(Summation summation) {
        this.summation = summation;
        pairs = summation.pairs;
        moments = summation.moments;
    }

    /** Plans the mass and the plain sums of these columns, each by donor. A donor of zero weight may hold NaN. */
    public static SumPlan of(Pairs pairs, double[]... values) {
        return of(pairs, 0, values, new int[values.length]);
    }

    /** Plans moments: for the mass and for each column, one sum for every monomial up to its degree. */
    public static SumPlan of(Pairs pairs, int massDegree, double[][] values, int[] degrees) {
        return of(pairs, massDegree, values, degrees, new double[values.length + 1]);
    }

    /**
     * Plans the normal equations of a local polynomial. Each fit is then accurate to a share of its response's spread,
     * which costs much less than a share of its own size where the response is 0 for a long way.
     */
    public static SumPlan ofFit(Pairs pairs, int degree, double[]... responses) {
        int[] degrees = new int[responses.length];
        Arrays.fill(degrees, degree);
        double[] spreads = Columns.ones(responses.length + 1);
        int[] donors = pairs.prepared.positive();
        for (int k = 0; k < responses.length; k++) {
            double total = 0;
            for (int donor : donors) {
                total += Math.abs(responses[k][donor]);
            }
            spreads[k + 1] = total / Math.max(1, donors.length);
        }
        return of(pairs, 2 * degree, responses, degrees, spreads);
    }

    private static SumPlan of(Pairs pairs, int massDegree, double[][] values, int[] degrees, double[] spreads) {
        double[] units = Columns.ones(pairs.kernels().size());
        for (int term : pairs.continuous) {
            // A power of two near the range makes the scaling exact, and keeps moments from overflowing.
            double range = pairs.prepared.high(term) - pairs.prepared.low(term);
            units[term] = range > 0 ? Math.scalb(1.0, Math.getExponent(range)) : 1;
        }
        return new SumPlan(
                new Summation(pairs, values, new MomentLayout(pairs.continuous, units, massDegree, degrees, spreads)));
    }

    /** The same plan for other queries of the same donors, whose columns it shares. */
    public SumPlan at(Pairs others) {
        return new SumPlan(summation.at(others));
    }

    public Pairs pairs() {
        return pairs;
    }

    /** The pairs with their columns and moments. */
    public Summation summation() {
        return summation;
    }

    /** Where a value column's moments begin. */
    public int offset(int column) {
        return moments.offsets[column + 1];
    }

    /** The number of value columns. */
    public int columns() {
        return moments.columns() - 1;
    }

    /** How many moments a query has in all. */
    public int size() {
        return moments.size;
    }

    /** What a continuous term's t − x is divided by in the moments. */
    public double unit(int term) {
        return moments.units[term];
    }

    /** The monomials in the continuous terms, up to the highest degree planned. */
    public Monomials monomials() {
        return moments.monomials;
    }

    /** About how many pair evaluations a run costs. */
    public double cost(Job job, Bandwidths bandwidths) {
        return Planner.choose(job, Request.of(job, summation, bandwidths, Request.Result.SUMS))
                .cost();
    }

    public void run(Job job, Bandwidths bandwidths, Supplier<? extends SumVisitor> visitors) {
        double logUnit = Math.log(pairs.prepared.weightUnit());
        run(job, bandwidths, true, () -> {
            SumVisitor visitor = visitors.get();
            SingleWeights normalisers = new SingleWeights(pairs.kernels(), bandwidths, pairs.queries());
            return (query, sums, logScale) ->
                    visitor.accept(query, sums, logScale + logUnit + normalisers.logPeak(query, pairs.form));
        });
    }

    /** As {@link #run} for a caller that only takes ratios, and so can do without the log scale and its cost. */
    public void runUnscaled(Job job, Bandwidths bandwidths, Supplier<? extends SumVisitor> visitors) {
        run(job, bandwidths, false, visitors);
    }

    private void run(Job job, Bandwidths bandwidths, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        Request request = Request.of(job, summation, bandwidths, Request.Result.SUMS);
        Planner.Route route = Planner.choose(job, request);
        route.path().run(job.forCost(route.cost()), request, scaled, visitors);
    }

    /** The sums of degree 0. */
    public SumTable collect(Job job, Bandwidths bandwidths) {
        int columns = moments.columns() - 1;
        SumTable table = new SumTable(pairs.queries().size(), columns);
        run(job, bandwidths, () -> (query, sums, logScale) -> {
            table.mass()[query] = sums[0];
            table.logScale()[query] = logScale;
            for (int k = 0; k < columns; k++) {
                table.sums(k)[query] = sums[offset(k)];
            }
        });
        return table;
    }

    /** The cost of {@link #differentiate}; infinite unless every kernel is positive and smooth. */
    public double gradientCost(Job job, Bandwidths bandwidths) {
        for (int term : pairs.continuous) {
            if (!Terms.continuousFamily(pairs.kernels().get(term)).isSmoothInBandwidth()) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Planner.choose(job, Request.of(job, summation, bandwidths, Request.Result.GRADIENT))
                .cost();
    }

    /** By term and query, the derivatives of the visitors' numbers in each log h and each λ. Those at λ = 0 may be NaN. */
    public double[][] differentiate(Job job, Bandwidths bandwidths, Supplier<? extends Differentiator> visitors) {
        Request request = Request.of(job, summation, bandwidths, Request.Result.GRADIENT);
        Planner.Route route = Planner.choose(job, request);
        return route.path().differentiate(job.forCost(route.cost()), request, visitors);
    }
}
