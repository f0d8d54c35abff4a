package org.kernfill.internal.smoothing.average;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.OwnRows;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.Transposed;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * The normalised weights of the donors for some queries: kernel weights, or those of the nearest neighbours where a
 * window is empty or sparse. The first pass over the pairs decides which, and gives the mean response on its way.
 */
public final class NormalisedWeights {
    /** The share of a query's weight that an explicit row of weights may leave out. */
    private static final double NEGLIGIBLE = 1e-16;

    private final ObservedDonors donors;
    private final Rows queries;
    private final SparseRule rule;
    private final Pairs pairs;
    private final Bandwidths bandwidths;
    private final SumTable responseSums;
    private final int[] sparse;
    private final @Nullable Neighbourhoods fallback;
    private final double[] meanResponse;

    private NormalisedWeights(
            ObservedDonors donors, Rows queries, SparseRule rule, boolean leaveOut, @Nullable SumTable known) {
        this.donors = donors;
        this.queries = queries;
        this.rule = rule;
        pairs = leaveOut ? Pairs.leaveOneOut(donors.prepared()) : Pairs.between(queries, donors.prepared());
        bandwidths = donors.rule().at(donors.job(), queries, leaveOut);
        SumTable sums = known != null
                ? known
                : SumPlan.ofFit(pairs, 0, donors.response()).collect(donors.job(), bandwidths);
        responseSums = sums;
        sparse = sparse(sums, queries, rule, Columns.sum(donors.sample().rows().weights()));
        fallback = sparse.length == 0 || rule.trims() ? null : new Neighbourhoods(donors, queries, sparse, leaveOut);
        meanResponse = withFallback(sums.mean(0), donors.response());
    }

    public static NormalisedWeights at(ObservedDonors donors, Rows queries, SparseRule rule) {
        return new NormalisedWeights(donors, queries, rule, false, null);
    }

    /** Each donor's window among the others. */
    public static NormalisedWeights leavingOneOut(ObservedDonors donors) {
        return new NormalisedWeights(donors, donors.rows(), SparseRule.NONE, true, null);
    }

    /** From the windows of {@link #leavingOneOut}: those of all the sample's rows, each donor back in its own. */
    public NormalisedWeights atSample() {
        Sample sample = donors.sample();
        // A bandwidth that follows the neighbours changes when the row itself is one of them.
        SumTable all = bandwidths.varies()
                ? null
                : OwnRows.sums(
                        donors.job(),
                        bandwidths,
                        sample.rows(),
                        sample.observed(),
                        donors.prepared(),
                        donors.response(),
                        responseSums);
        return new NormalisedWeights(donors, sample.rows(), SparseRule.NONE, false, all);
    }

    private static int[] sparse(SumTable sums, Rows queries, SparseRule rule, double totalWeight) {
        return Columns.where(queries.size(), query -> {
            if (sums.isEmpty(query) || rule.threshold() == 0) {
                return sums.isEmpty(query);
            }
            // Of a row that stands for several, only one copy is the query.
            double others = totalWeight - Math.min(1, queries.weights()[query]);
            return sums.mass()[query] * Math.exp(sums.logScale()[query]) < rule.threshold() * others;
        });
    }

    private double[] withFallback(double[] means, double[] values) {
        if (fallback != null) {
            fallback.fillMeans(values, means);
        } else {
            for (int query : sparse) {
                means[query] = 0;
            }
        }
        return means;
    }

    /** The local constant fit of the response, by query; 0 where trimmed. */
    public double[] meanResponse() {
        return meanResponse;
    }

    /** The same for columns of zeros and ones, in one pass. */
    public double[][] shares(double[][] indicators) {
        return shares(indicators, shareSums(donors, pairs, bandwidths, indicators));
    }

    /** Those of {@link #leavingOneOut}, without its pass for the response. */
    public static double[][] sharesLeavingOneOut(ObservedDonors donors, double[][] indicators) {
        Bandwidths bandwidths = donors.rule().at(donors.job(), donors.rows(), true);
        SumTable sums = shareSums(donors, Pairs.leaveOneOut(donors.prepared()), bandwidths, indicators);
        // The masses alone decide which windows fall back, and they are the same for any column.
        return new NormalisedWeights(donors, donors.rows(), SparseRule.NONE, true, sums).shares(indicators, sums);
    }

    private static SumTable shareSums(
            ObservedDonors donors, Pairs pairs, Bandwidths bandwidths, double[][] indicators) {
        return SumPlan.ofFit(pairs, 0, indicators).collect(donors.job(), bandwidths);
    }

    private double[][] shares(double[][] indicators, SumTable sums) {
        double[][] shares = new double[indicators.length][];
        Arrays.setAll(shares, k -> withFallback(sums.mean(k), indicators[k]));
        return shares;
    }

    /** The queries that fall back or are trimmed, in rising order. */
    public int[] sparse() {
        return sparse;
    }

    public boolean isSparse(int query) {
        return Arrays.binarySearch(sparse, query) >= 0;
    }

    /**
     * Shows the visitor each query that is not trimmed, with the distribution of the donors' responses under its
     * weights. Each costs a pass over the donors. The visitor is called from worker threads.
     */
    public void forEachDistribution(ObjIntConsumer<StepFunction> visitor) {
        int[] order = Sorting.order(donors.response());
        double[] sorted = Columns.gather(donors.response(), order);
        ObjIntConsumer<double[]> read = (weights, query) ->
                visitor.accept(StepFunction.ofSorted(sorted, Columns.gather(weights, order), 1), query);
        new WeightRows(donors.job(), pairs, bandwidths, NEGLIGIBLE).forEach(() -> row -> {
            if (!isSparse(row.query())) {
                read.accept(row.weights(), row.query());
            }
        });
        Neighbourhoods neighbours = fallback;
        if (neighbours != null) {
            donors.job().forEach(sparse.length, i -> read.accept(neighbours.weightsOf(i), sparse[i]));
        }
    }

    /** What each donor receives when every query shares out its weight among its donors: one transposed pass. */
    public double[] donations(double[] queryWeights) {
        int[] giving = Columns.where(queries.size(), query -> queryWeights[query] > 0 && !isSparse(query));
        double[] donated = new double[donors.rows().size()];
        if (giving.length > 0) {
            double[] shares = new double[giving.length];
            Arrays.setAll(shares, i -> queryWeights[giving[i]] / responseSums.mass()[giving[i]]);
            donated = Transposed.sums(
                    donors.job(),
                    Pairs.between(queries.select(giving), donors.prepared()),
                    bandwidths.select(giving),
                    new double[][] {shares},
                    Columns.gather(responseSums.logScale(), giving),
                    NEGLIGIBLE)[0];
        }
        if (fallback != null) {
            fallback.addDonations(queryWeights, donated);
        }
        return donated;
    }

    /** Counts every {@link #sparse} query, whatever its weight. */
    public List<Warning> warnings() {
        int count = sparse.length;
        if (count == 0) {
            return List.of();
        }
        String cause = rule.threshold() > 0 ? "empty or sparse" : "empty";
        return List.of(
                rule.trims()
                        ? Code.TRIMMED.warning("At " + count + " row(s) the window is " + cause
                                + ", so they are trimmed and contribute"
                                + " nothing. Widen the bandwidths, or turn trimming off to use the nearest rows.")
                        : donors.fallbackWarning(count, cause));
    }
}
