package org.kernfill.internal.smoothing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.smoothing.sample.TermNames;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;

/** The box that a search moves in: one axis for each bandwidth that is neither fixed nor tied to an earlier one. */
final class SearchBox {
    /** By term; tied terms hold the same axis. */
    private final Axis[] byTerm;
    /** By term: its place among the free axes, or −1. */
    private final int[] places;

    final List<Axis> axes = new ArrayList<>();
    /** Whether the score has kinks or jumps, as under a compact kernel. */
    final boolean rough;

    SearchBox(Job job, Bandwidth recipe, List<String> terms, List<Kernel> kernels, Rows rows, double[] smallest) {
        int continuous = Terms.continuous(kernels).length;
        byTerm = new Axis[terms.size()];
        // Each axis sorts its column, which is worth a thread only if that is long.
        (rows.size() < 10_000 ? job.serial() : job)
                .forEach(
                        byTerm.length,
                        term -> byTerm[term] =
                                Axis.of(kernels.get(term), rows.column(term), rows.weights(), continuous));
        boolean anyRough = false;
        for (int term = 0; term < byTerm.length; term++) {
            Axis axis = byTerm[term];
            boolean raised = !axis.isFixed() && smallest[term] > axis.low();
            byTerm[term] = raised ? axis.within(smallest[term], Math.max(smallest[term], axis.high())) : axis;
            anyRough |= kernels.get(term).isCompact();
        }
        rough = anyRough;
        boolean[] bounded = new boolean[byTerm.length];
        for (Map.Entry<String, List<Double>> range : recipe.ranges().entrySet()) {
            int term = TermNames.indexOf(terms, range.getKey());
            Selector.check(terms.get(term), kernels.get(term), range.getValue().get(1));
            byTerm[term] = byTerm[term].within(
                    range.getValue().get(0), range.getValue().get(1));
            bounded[term] = true;
        }
        int[] leaders = Sorting.identity(byTerm.length);
        for (List<String> names : recipe.tied()) {
            tie(names, terms, leaders, bounded);
        }
        places = new int[byTerm.length];
        for (int term = 0; term < byTerm.length; term++) {
            byTerm[term] = byTerm[leaders[term]];
            if (leaders[term] != term) {
                places[term] = places[leaders[term]];
            } else if (byTerm[term].isFixed()) {
                places[term] = -1;
            } else {
                places[term] = axes.size();
                axes.add(byTerm[term]);
            }
        }
    }

    /** The box of one whole number, along which a score has jumps. */
    SearchBox(Axis only) {
        byTerm = new Axis[] {only};
        places = new int[1];
        axes.add(only);
        rough = true;
    }

    /** Makes the earliest term the leader of all, with an axis that suits them all. */
    private void tie(List<String> names, List<String> terms, int[] leaders, boolean[] bounded) {
        for (String name : names) {
            int first = leaders[TermNames.indexOf(terms, names.get(0))];
            int other = leaders[TermNames.indexOf(terms, name)];
            if (first != other) {
                int leader = Math.min(first, other);
                byTerm[leader] = merge(names, byTerm[first], bounded[first], byTerm[other], bounded[other]);
                bounded[leader] = bounded[first] || bounded[other];
                Arrays.setAll(
                        leaders, term -> leaders[term] == first || leaders[term] == other ? leader : leaders[term]);
            }
        }
    }

    private static Axis merge(List<String> names, Axis a, boolean aBounded, Axis b, boolean bBounded) {
        if (a.discrete() != b.discrete()) {
            throw new InvalidInputException(
                    "the tied terms " + names + " are of both kinds; expected all continuous or all discrete");
        }
        // A constant column takes any bandwidth, and the user's range outranks the usual one.
        if (!bBounded && (b.isFixed() || (aBounded && !b.discrete()))) {
            return a;
        }
        if (!aBounded && (a.isFixed() || (bBounded && !a.discrete()))) {
            return b;
        }
        double low = Math.max(a.low(), b.low());
        double high = Math.min(a.high(), b.high());
        if (low > high) {
            throw new InvalidInputException(
                    "the tied terms " + names + " have no bandwidth in common; give them ranges that overlap");
        }
        double rule = a.discrete() ? high / 2 : Math.sqrt(a.rule()) * Math.sqrt(b.rule());
        return new Axis(a.levels(), rule, low, high, Math.min(a.finest(), b.finest()), a.power(), a.knee())
                .within(low, high);
    }

    int size() {
        return axes.size();
    }

    boolean isFree(int term) {
        return places[term] >= 0;
    }

    double[] rule() {
        double[] bandwidths = new double[byTerm.length];
        Arrays.setAll(bandwidths, term -> byTerm[term].rule());
        return bandwidths;
    }

    /** The bandwidths at a point. */
    double[] bandwidths(double[] point) {
        double[] bandwidths = new double[byTerm.length];
        Arrays.setAll(
                bandwidths, term -> isFree(term) ? byTerm[term].bandwidth(point[places[term]]) : byTerm[term].rule());
        return bandwidths;
    }

    boolean isOnBound(int term, double bandwidth) {
        return isFree(term) && (bandwidth <= byTerm[term].low() || bandwidth >= byTerm[term].high());
    }

    /** Carries columns of derivatives in each term's log h or λ over to the axes. */
    double[][] chain(double[] bandwidths, double[][] derivatives) {
        double[][] byAxis = new double[size()][derivatives[0].length];
        for (int term = 0; term < byTerm.length; term++) {
            if (isFree(term)) {
                int axis = places[term];
                byAxis[axis] = Columns.plus(byAxis[axis], byTerm[term].slope(bandwidths[term]), derivatives[term]);
            }
        }
        return byAxis;
    }

    /** Whether a score has kinks or jumps along an axis. */
    boolean isRough(int axis) {
        return rough && !axes.get(axis).discrete();
    }

    /** The coordinates of one bandwidth of each axis, such as its {@link Axis#rule}. */
    double[] point(ToDoubleFunction<Axis> bandwidth) {
        return axes.stream()
                .mapToDouble(axis -> axis.coordinate(bandwidth.applyAsDouble(axis)))
                .toArray();
    }
}
