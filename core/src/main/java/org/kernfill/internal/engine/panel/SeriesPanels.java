package org.kernfill.internal.engine.panel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.weights.BlockWeights;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryBlock;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.engine.weights.ValueColumns;
import org.kernfill.internal.numeric.Columns;

/**
 * Panels for the Gaussian and asymmetric kernels. Up to a factor of the query alone, W(x, t) is W(centre, t) times
 * exp(Δparameter(x)·Δstatistic(t)). The Taylor series of that exponential turns each sum into a polynomial in Δparameter, and its
 * remainder bounds the <em>relative</em> error of every weight, so the bound holds far from the data too.
 */
final class SeriesPanels extends Panels {
    private static final int TERMS = 3 * Loops.POWERS;
    private static final double[] INVERSE_FACTORIALS = inverseFactorials();
    private static final double[] NO_POLYNOMIAL = {1};
    private static final double ROUNDING = 2e-15;
    /** No series converges past this exponent, and its powers stay finite. */
    private static final double LARGEST_EXPONENT = 200;
    /** As a cutoff, this holds every donor with any weight, and no others. */
    private static final double ANY_WEIGHT = 1e99;

    /** A first guess at the cutoff, which suits most panels. */
    private static final double USUAL_CUTOFF = 38;

    /** A weight this far below the largest is not a double any more. */
    private static final double UNDERFLOW = 745;

    private static final double LOG_TOLERANCE = Math.log(1e-12);

    private final boolean scaled;
    private final BlockWeights block;
    private final QueryWeights row;
    private final TermWeights term;
    /** The same term again, to be set to single queries while the row stays at the centre. */
    private final TermWeights probe;

    private final @Nullable Profile profile;
    private final double bandwidth;
    private final double[] statistic;
    private final int[] firstSeries;

    private final double[] weights;
    private final double[] exponents;
    private final double[] offsets;
    private final double[] terms;
    private final double[] raised;
    private final double[] partials;
    private final double[] coefficients;
    private final double[] parameters;
    private double cutoff;
    private double radius;
    private int reference;
    private int start;
    private int end;

    SeriesPanels(BoundKernels bound, MomentLayout moments, ValueColumns columns, TermWeights probe, boolean scaled) {
        super(bound, moments, columns, probe);
        this.probe = probe;
        this.scaled = scaled;
        profile = probe.profile();
        statistic = probe.statistic();
        bandwidth = bound.bandwidths.common(layout.sortTerm);
        block = new BlockWeights(bound, 1, 0, 0);
        int tile = bound.tile;
        row = block.get(0);
        term = row.sorted();
        weights = block.weights[0];
        exponents = new double[tile];
        offsets = new double[tile];
        terms = new double[tile];
        raised = new double[tile];
        parameters = new double[batch];
        firstSeries = new int[moments.columns() + 1];
        for (int k = 0; k < moments.columns(); k++) {
            firstSeries[k + 1] = firstSeries[k] + moments.degrees[k] + extraPowers + 1;
        }
        coefficients = new double[firstSeries[moments.columns()] * TERMS];
        partials = Partials.create(coefficients.length + 1);
    }

    private static double[] inverseFactorials() {
        double[] inverse = Columns.ones(TERMS + 1);
        for (int m = 1; m <= TERMS; m++) {
            inverse[m] = inverse[m - 1] / m;
        }
        return inverse;
    }

    @Override
    void beginTask() {
        super.beginTask();
        cutoff = USUAL_CUTOFF;
    }

    @Override
    boolean areClose(double low, double high) {
        // Higher moments weigh the far donors more, where the series is least accurate.
        return probe.spread(low, high) <= (moments.highestDegree + extraPowers == 0 ? 2 : 1.3);
    }

    @Override
    boolean prepare(int from, int to) {
        double low = queries[from];
        double high = queries[to - 1];
        if (!bound.allowsWindows() || !probe.setQuery(low, bandwidth) || !block.beginAt(from, centre)) {
            return false;
        }
        radius = Math.max(Math.abs(term.parameterBetween(centre, low)), Math.abs(term.parameterBetween(centre, high)));
        int peak = term.peak();
        reference = peak == layout.size || (peak > 0 && term.log(peak - 1) > term.log(peak)) ? peak - 1 : peak;
        double lowest = Math.min(relativeScale(low), relativeScale(high));
        if (KernelShape.isNone(term.log(reference)) || !(Math.abs(lowest) < 1e12)) {
            return false;
        }
        start = reference;
        end = reference + 1;
        double nearest = term.log(reference) + lowest;
        widen(low, high, cutoff - nearest);
        boolean rescale = nearest < -40;
        while (true) {
            if ((rescale && !rescale()) || !expand((high - low) / 2 / scale)) {
                return false;
            }
            if (!rescale && bounds.least(0) < QueryWeights.TINY) {
                rescale = true;
                continue;
            }
            double reach = Math.max(high - term.column[0], term.column[layout.size] - low) / scale;
            double ratio = bounds.worstRatio(columns.totals, reach) * term.largestProfile(40 * bandwidth);
            double needed = Math.min(UNDERFLOW, Math.log(ratio) - LOG_TOLERANCE) - row.logScale() - lowest;
            if (!widen(low, high, needed)) {
                cutoff = Math.min(100, Math.max(needed + nearest + 1, cutoff - 2));
                return bounds.hold();
            }
        }
    }

    /** Makes the largest weight in the window 1; false if no donor there counts. */
    private boolean rescale() {
        double largest = block.largestLog(start, end);
        row.rescale(largest);
        return !KernelShape.isNone(largest);
    }

    /** The log of the factor that belongs to a query alone. */
    private double relativeScale(double x) {
        probe.setQuery(x, bandwidth);
        return probe.log(reference) - term.log(reference);
    }

    /** The windows of the queries between the ends lie within those of the ends. */
    private boolean widen(double low, double high, double needed) {
        int length = end - start;
        probe.setQuery(low, bandwidth);
        start = Math.min(start, Math.max(probe.windowStart(needed), term.windowStart(ANY_WEIGHT)));
        probe.setQuery(high, bandwidth);
        end = Math.max(end, Math.min(probe.windowEnd(needed), term.windowEnd(ANY_WEIGHT)));
        return end - start > length;
    }

    private double exponent(int donor) {
        return radius * (statistic[donor] - statistic[reference]);
    }

    /** Takes the series' coefficients and bounds over the row's window; false if they cannot converge. */
    private boolean expand(double halfWidth) {
        if (!(Math.max(Math.abs(exponent(start)), Math.abs(exponent(end - 1))) < LARGEST_EXPONENT)) {
            return false;
        }
        bounds.clear();
        int run = runLength(end - start);
        for (int from = start; from < end; from += run) {
            expandRun(from, Math.min(run, end - from), halfWidth);
        }
        for (int slot = 0; slot < coefficients.length; slot++) {
            coefficients[slot] = Partials.take(partials, slot) * INVERSE_FACTORIALS[slot % TERMS];
        }
        return true;
    }

    private void expandRun(int from, int count, double halfWidth) {
        int padded = Loops.padded(count);
        block.load(from, count);
        block.fillExponential(QueryBlock.IN_ORDER, 0, 1);
        loops.offsets(exponents, padded, from, statistic, statistic[reference], radius);
        Arrays.fill(exponents, count, padded, 0);
        if (powers.length > 1) {
            loops.offsets(offsets, padded, from, term.column, centre, 1 / scale);
        }
        double exponent = Math.max(Math.abs(exponents[0]), Math.abs(exponents[count - 1]));
        double growth = Math.exp(exponent);
        double low = (term.column[from] - centre) / scale - halfWidth;
        double high = (term.column[from + count - 1] - centre) / scale + halfWidth;
        double farthest = Math.max(-low, high);
        double least = (profile == null ? 1 : profile.smallest(low, high)) / growth;
        double remainder = twentyFourthPower(exponent) * INVERSE_FACTORIALS[TERMS];
        double error = (profile == null ? 1 : profile.growth(farthest)) * growth * (remainder + ROUNDING);
        for (int k = 0; k < moments.columns(); k++) {
            loops.absoluteDot(weights, padded, from, columns.values[k], partials, coefficients.length);
            double mass = Partials.take(partials, coefficients.length);
            bounds.add(k, mass * least, mass * error, Math.max(0, Math.max(low, -high)), farthest);
            double[] source = weights;
            for (int series = firstSeries[k]; series < firstSeries[k + 1]; series++) {
                if (series > firstSeries[k]) {
                    loops.multiply(source, raised, padded, 0, offsets);
                    source = raised;
                }
                loops.multiply(source, terms, padded, from, columns.values[k]);
                for (int m = 0; m < TERMS; m += Loops.POWERS) {
                    loops.powerSums(terms, exponents, padded, partials, series * TERMS + m);
                }
            }
        }
    }

    private static double twentyFourthPower(double value) {
        double cube = value * value * value;
        double twelfth = cube * cube * cube * cube;
        return twelfth * twelfth;
    }

    @Override
    void evaluate(int from, int count) {
        int padded = Loops.padded(count);
        double perRadius = radius == 0 ? 0 : 1 / radius;
        for (int i = 0; i < count; i++) {
            parameters[i] = term.parameterBetween(centre, queries[from + i]) * perRadius;
        }
        for (int k = 0; k < moments.columns(); k++) {
            for (int series = firstSeries[k]; series < firstSeries[k + 1]; series++) {
                loops.polynomial(
                        parameters, powers[series - firstSeries[k]], padded, coefficients, series * TERMS, TERMS);
            }
            addPowers(k, count, profile == null ? NO_POLYNOMIAL : profile.right());
        }
        double logScale = row.logScale();
        for (int i = 0; scaled && i < count; i++) {
            logScales[i] = logScale + relativeScale(queries[from + i]);
        }
        if (layout.pairs.leavesOwnRow) {
            for (int i = 0; i < count; i++) {
                int own = layout.own(from + i);
                boolean summed = own >= start && own < end;
                ownWeights[i] = summed
                        ? (term.log(own) - logScale + parameters[i] * exponent(own)) * Exp2.PER_NAT
                        : KernelShape.NONE;
            }
            Arrays.fill(ownWeights, count, padded, 0);
            loops.exp2(ownWeights, ownWeights, padded);
        }
    }
}
