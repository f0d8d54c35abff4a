package org.kernfill.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/**
 * How an estimator gets its bandwidths: as given, by a rule, or by a search. Immutable. Terms are named as in the
 * formula; a column's name alone will do where only one term uses it.
 */
public final class Bandwidth {
    /** The ways to get bandwidths, each described at its factory method. */
    public enum Method {
        GIVEN,
        SEARCH,
        GRID,
        RULE,
        PLUG_IN,
        ADAPTIVE
    }

    private final Method method;
    private final List<double[]> candidates;
    private final Map<String, List<Double>> ranges;
    private final List<List<String>> tied;

    /** Null unless the bandwidths follow the nearest neighbours; empty if their number is searched. */
    private final @Nullable OptionalInt neighbours;

    private Bandwidth(
            Method method,
            List<double[]> candidates,
            Map<String, List<Double>> ranges,
            List<List<String>> tied,
            @Nullable OptionalInt neighbours) {
        this.neighbours = neighbours;
        this.method = method;
        this.candidates = candidates;
        this.ranges = ranges;
        this.tied = tied;
    }

    private static Bandwidth by(Method method, double[]... candidates) {
        return new Bandwidth(method, copy(Arrays.asList(candidates)), Map.of(), List.of(), null);
    }

    /** These bandwidths, one for each term in the formula's order. They are used as they are. */
    public static Bandwidth of(double... bandwidths) {
        return by(Method.GIVEN, bandwidths);
    }

    /**
     * Minimises the estimator's score, with the same answer every time. One bandwidth is scanned over its range; several
     * are searched jointly, from at least ten fixed starts. A continuous term's bandwidth may reach 1,000 standard
     * deviations, which smooths the term out.
     */
    public static Bandwidth search() {
        return by(Method.SEARCH);
    }

    /** The candidate with the lowest score; each holds one bandwidth for each term. The first of equals wins. */
    public static Bandwidth grid(double[]... candidates) {
        if (candidates.length == 0) {
            throw new InvalidInputException("the grid of bandwidths is empty; expected at least one candidate");
        }
        return by(Method.GRID, candidates);
    }

    /**
     * The normal-reference rule 1.06·min(sd, IQR/1.349)·n^(−1/(4 + d)) for d continuous terms, converted to the kernel in
     * use. An asymmetric kernel matches the Gaussian's variance at the covariate's mean; λ is half its upper bound.
     */
    public static Bandwidth rule() {
        return by(Method.RULE);
    }

    /** Ruppert, Sheather and Wand (1995), for a regression of degree 1 on one continuous covariate. */
    public static Bandwidth plugIn() {
        return by(Method.PLUG_IN);
    }

    /**
     * A bandwidth that varies along a regression's one continuous covariate, as in Chen and Tang. Discrete terms can be
     * fixed, bounded and tied. A range on the continuous term bounds the whole curve, and fixing that term is refused.
     */
    public static Bandwidth adaptive() {
        return by(Method.ADAPTIVE);
    }

    /**
     * Searches, and then multiplies each query's continuous bandwidths by its distance, in their units, to its k-th
     * nearest observed row. So windows are narrow where rows are dense. The score chooses k too. For regressions,
     * imputations, means and distributions.
     */
    public static Bandwidth nearest() {
        return new Bandwidth(Method.SEARCH, List.of(), Map.of(), List.of(), OptionalInt.empty());
    }

    /** As {@link #nearest()}, with k given. */
    public static Bandwidth nearest(int neighbours) {
        if (neighbours < 1) {
            throw new InvalidInputException("neighbours is " + neighbours + "; expected a positive count, such as 20");
        }
        return new Bandwidth(Method.SEARCH, List.of(), Map.of(), List.of(), OptionalInt.of(neighbours));
    }

    /** Whether this is a {@link #nearest()} recipe; its {@link #method} is then that of the global bandwidths. */
    public boolean isNearest() {
        return neighbours != null;
    }

    /** The k of {@link #nearest(int)}; empty for any other recipe. */
    public OptionalInt neighbours() {
        return neighbours == null ? OptionalInt.empty() : neighbours;
    }

    /** Holds one term's bandwidth at a value, and leaves the rest to the search or the rule. */
    public Bandwidth withFixed(String term, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException("the bandwidth of " + term + " is " + value
                    + "; expected a positive, finite number, or 0 for a factor");
        }
        return withRange(term, value, value);
    }

    /** Keeps one term's bandwidth within these bounds, in place of the usual ones. */
    public Bandwidth withRange(String term, double low, double high) {
        checkAdjustable();
        if (!(low >= 0 && low <= high && Double.isFinite(high))) {
            throw new InvalidInputException("the bandwidth range of " + term + " is " + low + " to " + high
                    + "; expected finite bounds with 0 ≤ low ≤ high");
        }
        Map<String, List<Double>> more = new LinkedHashMap<>(ranges);
        more.put(term, List.of(low, high));
        return new Bandwidth(method, candidates, Collections.unmodifiableMap(more), tied, neighbours);
    }

    /** Gives these terms one bandwidth between them. They must all be continuous, or all discrete. */
    public Bandwidth withTied(String... terms) {
        checkAdjustable();
        List<List<String>> more = new ArrayList<>(tied);
        more.add(List.of(terms));
        return new Bandwidth(method, candidates, ranges, List.copyOf(more), neighbours);
    }

    private void checkAdjustable() {
        if (method != Method.SEARCH && method != Method.RULE && method != Method.ADAPTIVE) {
            throw new InvalidInputException(
                    "the bandwidth is " + this + "; only search, rule and adaptive can fix, bound or tie terms");
        }
    }

    /** Which way this is. */
    public Method method() {
        return method;
    }

    /** Whether scores are computed to choose the bandwidths. */
    public boolean isSearched() {
        return method == Method.SEARCH || method == Method.GRID || method == Method.ADAPTIVE;
    }

    /** A grid's candidates, or the given bandwidths as the only one; otherwise none. */
    public List<double[]> candidates() {
        return copy(candidates);
    }

    /** The low and high bound of each term that has them; they are equal for a fixed term. */
    public Map<String, List<Double>> ranges() {
        return ranges;
    }

    /** The sets of terms that share a bandwidth. */
    public List<List<String>> tied() {
        return tied;
    }

    private static List<double[]> copy(List<double[]> arrays) {
        List<double[]> copies = new ArrayList<>();
        for (double[] array : arrays) {
            copies.add(array.clone());
        }
        return Collections.unmodifiableList(copies);
    }

    @Override
    public String toString() {
        if (method == Method.GIVEN) {
            return Arrays.toString(candidates.get(0));
        }
        return (isNearest() ? "nearest" : method.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                + (neighbours().isPresent() ? "=" + neighbours().getAsInt() : "")
                + (method == Method.GRID ? " of " + candidates.size() : "")
                + (ranges.isEmpty() ? "" : " within " + ranges)
                + (tied.isEmpty() ? "" : " tying " + tied);
    }
}
