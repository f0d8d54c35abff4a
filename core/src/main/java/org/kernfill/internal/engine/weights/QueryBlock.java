package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.numeric.Sorting;

/** Queries that lie so near to each other that measuring from their common centre costs no digits. For one thread. */
public abstract class QueryBlock {
    /** The most queries of a block. Packing a tile costs about as much as three of them. */
    public static final int MOST = 64;

    /** Chooses the queries of a block in their own order. It must not be changed. */
    @SuppressWarnings("MutablePublicArray")
    public static final int[] IN_ORDER = Sorting.identity(MOST);

    /** The product's rounding costs a weight up to this times |q|². */
    private static final double ROUNDING = 1e-15;

    /** The share of the tolerance that this may take, and the most that it may ever be. */
    private static final double ROUNDING_SHARE = 0.05;

    private static final double MOST_ROUNDING = 1e-6;

    /** A query's bandwidth may be this many times that of the first, or this many times less. */
    private static final double MOST_BANDWIDTH_RATIO = 2;

    /** By term: the lowest and the highest value among the queries. */
    public final double[] lows;

    public final double[] highs;

    final BoundKernels bound;
    final Layout layout;
    final int[] continuous;
    final int[] discrete;
    final int[] gaussians;
    int size;

    /** Whether the weights have been prepared since the last query joined. */
    boolean arranged;

    private final double reach;
    private final double farthestSquare;
    private final @Nullable QueryWeights[] queries;
    private final double[] farthest;
    private final double[] centre;

    QueryBlock(BoundKernels bound, int most, double reach, double tolerance) {
        this.bound = bound;
        this.reach = reach;
        farthestSquare = Math.min(MOST_ROUNDING, ROUNDING_SHARE * tolerance) / ROUNDING;
        layout = bound.layout;
        continuous = layout.pairs.continuous;
        discrete = layout.pairs.discrete;
        gaussians = bound.gaussians;
        lows = new double[layout.queries.length];
        highs = new double[lows.length];
        farthest = new double[continuous.length];
        centre = new double[continuous.length];
        queries = new QueryWeights[most];
    }

    /** How many queries a block may hold. */
    public int most() {
        return queries.length;
    }

    public int size() {
        return size;
    }

    /** The r-th query; after {@link #canAdd}, the one past the last is the candidate. */
    public QueryWeights get(int r) {
        QueryWeights query = queries[r];
        if (query == null) {
            query = new QueryWeights(bound);
            queries[r] = query;
        }
        return query;
    }

    /** Begins a block with the query at a position; false if no donor can have weight for it. */
    public boolean begin(int position) {
        return open(get(0).setQuery(position));
    }

    /** Begins a block with the cell of a query, at another value of the one continuous term. */
    public boolean beginAt(int position, double x) {
        return open(get(0).setValue(position, x));
    }

    private boolean open(boolean possible) {
        size = 0;
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        add();
        return possible;
    }

    /** Whether the query at a position is near enough to join without a loss of digits. */
    public boolean canAdd(int position) {
        if (size == queries.length || !get(size).setQuery(position)) {
            return false;
        }
        for (int c = 0; c < continuous.length && size == 1; c++) {
            farthest[c] = Double.isInfinite(reach) ? reach : reach * deviation(c);
        }
        QueryWeights query = get(size);
        double square = 0;
        for (int c = 0, g = 0; c < continuous.length; c++) {
            double x = query.terms[c].x;
            double half = (Math.max(highs[continuous[c]], x) - Math.min(lows[continuous[c]], x)) / 2;
            double ratio = 1;
            if (g < gaussians.length && gaussians[g] == c) {
                g++;
                square -= query.symmetric(c).curvature * Exp2.PER_NAT * half * half;
                ratio = query.symmetric(c).bandwidth / get(0).symmetric(c).bandwidth;
            }
            if (half > farthest[c] || ratio > MOST_BANDWIDTH_RATIO || ratio * MOST_BANDWIDTH_RATIO < 1) {
                return false;
            }
        }
        return square <= farthestSquare;
    }

    /** About how far the first query's donors lie from it in the c-th continuous term. */
    private double deviation(int c) {
        TermWeights term = get(0).terms[c];
        Donors donors = layout.pairs.prepared;
        return Math.min(term.width(term.x), (donors.high(continuous[c]) - donors.low(continuous[c])) / 4);
    }

    /** Takes in the candidate of {@link #canAdd}. */
    public void add() {
        QueryWeights query = get(size++);
        for (int c = 0; c < continuous.length; c++) {
            widen(continuous[c], query.terms[c].x);
            centre[c] = lows[continuous[c]] + (highs[continuous[c]] - lows[continuous[c]]) / 2;
        }
        for (int d = 0; d < discrete.length; d++) {
            widen(discrete[d], query.level(d));
        }
        arranged = false;
    }

    private void widen(int term, double value) {
        lows[term] = value < lows[term] ? value : lows[term];
        highs[term] = value > highs[term] ? value : highs[term];
    }

    /** By continuous term; exactly the queries' value where they are tied. The array must not be changed. */
    public double[] centre() {
        return centre;
    }
}
