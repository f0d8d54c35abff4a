package org.kernfill.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.sample.TermNames;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;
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

    SearchBox(Bandwidth recipe, List<String> terms, List<Kernel> kernels, Rows rows, double[] smallest) {
        int continuous = Terms.continuous(kernels).length;
        byTerm = new Axis[terms.size()];
        boolean anyRough = false;
        for (int term = 0; term < byTerm.length; term++) {
            Axis axis = Axis.of(kernels.get(term), rows.column(term), rows.weights(), continuous);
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
        return new Axis(a.discrete(), rule, low, high, Math.min(a.finest(), b.finest()), a.power(), a.knee())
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

    /** The bandwidths at a point. No free λ is quite 0. */
    double[] bandwidths(double[] point) {
        double[] bandwidths = new double[byTerm.length];
        Arrays.setAll(
                bandwidths,
                term -> isFree(term)
                        ? byTerm[term].differentiable(byTerm[term].bandwidth(point[places[term]]))
                        : byTerm[term].rule());
        return bandwidths;
    }

    /** The bandwidths with the λ of one axis at its lower bound, if it is faint already. */
    double[] zeroed(double[] bandwidths, int axis) {
        double[] changed = bandwidths.clone();
        Arrays.setAll(
                changed,
                term -> places[term] == axis && byTerm[term].isFaint(changed[term])
                        ? byTerm[term].low()
                        : changed[term]);
        return changed;
    }

    /**
     * Carries a gradient by term over to the axes. Near λ = 0 a score can vary with log λ, and its slope then says
     * nothing of the next step. So a faint λ is left to the scans, unless it is on its bound with a slope below
     * {@code steepest}.
     */
    void chain(double[] bandwidths, double[] byTermGradient, double steepest, double[] gradient) {
        Arrays.fill(gradient, 0);
        for (int term = 0; term < byTerm.length; term++) {
            if (isFree(term)) {
                double slope = byTermGradient[term] * byTerm[term].slope(bandwidths[term]);
                boolean misleads = byTerm[term].isFaint(bandwidths[term])
                        && (Math.abs(slope) > steepest || !isOnBound(term, bandwidths[term]));
                gradient[places[term]] += misleads ? 0 : slope;
            }
        }
    }

    boolean isOnBound(int term, double bandwidth) {
        return isFree(term)
                && (bandwidth <= byTerm[term].differentiable(byTerm[term].low()) || bandwidth >= byTerm[term].high());
    }

    double[] lows() {
        return axes.stream().mapToDouble(axis -> axis.coordinate(axis.low())).toArray();
    }

    double[] highs() {
        return axes.stream().mapToDouble(axis -> axis.coordinate(axis.high())).toArray();
    }
}
