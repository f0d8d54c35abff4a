package org.kernfill.internal.sums;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.kernel.Profile;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;

/**
 * Panels for the Gaussian and asymmetric kernels. Up to a factor of the query alone, W(x, t) is W(centre, t) times
 * exp(Δtilt(x)·Δstatistic(t)). The Taylor series of that exponential turns each sum into a polynomial in Δtilt, and its
 * remainder bounds the <em>relative</em> error of every weight, so the bound holds far from the data too.
 */
final class SeriesPanels extends Panels {
    private static final int TERMS = 2 * Loops.POWERS;
    private static final double[] INVERSE_FACTORIALS = inverseFactorials();
    private static final double[] NO_POLYNOMIAL = {1};
    private static final double ROUNDING = 2e-15;
    /** No series converges past this exponent, and its powers stay finite. */
    private static final double LARGEST_EXPONENT = 200;
    /** Deep enough to hold every donor with any weight, and no others. */
    private static final double ALL_DEPTHS = 1e99;

    private final boolean scaled;
    private final CellWeights cells;
    private final Row row;
    private final Factor lead;
    /** A second factor, to be aimed at single queries while the row stays at the centre. */
    private final Factor probe;

    private final @Nullable Profile profile;
    private final Truncation truncation;
    private final double[] statistic;
    private final int[] firstSeries;
    private final double[] base;
    private final double[] weights;
    private final double[] exponents;
    private final double[] offsets;
    private final double[] terms;
    private final double[] raised;
    private final double[] partials;
    private final double[] coefficients;
    private final double[] tilts;
    private double depth;
    private double radius;
    private int reference;

    SeriesPanels(Weighting weighting, MomentLayout moments, Columns columns, Factor probe, boolean scaled) {
        super(weighting, moments, columns, probe);
        this.probe = probe;
        this.scaled = scaled;
        profile = probe.profile();
        statistic = probe.statistic();
        truncation = new Truncation(weighting, moments, columns);
        cells = new CellWeights(weighting, false);
        int tile = weighting.tile;
        row = new Row(weighting, cells, new double[tile]);
        lead = row.lead();
        base = cells.newBuffer(tile);
        weights = new double[tile];
        exponents = new double[tile];
        offsets = new double[tile];
        terms = new double[tile];
        raised = new double[tile];
        tilts = new double[batch];
        firstSeries = new int[moments.columns() + 1];
        for (int k = 0; k < moments.columns(); k++) {
            firstSeries[k + 1] = firstSeries[k] + moments.degrees[k] + extraPowers + 1;
        }
        coefficients = new double[firstSeries[moments.columns()] * TERMS];
        partials = Partials.create(coefficients.length + 1);
    }

    private static double[] inverseFactorials() {
        double[] inverse = Rows.ones(TERMS + 1);
        for (int m = 1; m <= TERMS; m++) {
            inverse[m] = inverse[m - 1] / m;
        }
        return inverse;
    }

    @Override
    void beginTask() {
        super.beginTask();
        depth = Truncation.USUAL_DEPTH;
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
        if (!weighting.allowsWindows() || !probe.aim(low) || !row.aimAtValue(centre)) {
            return false;
        }
        cells.aim(from);
        radius = Math.max(Math.abs(lead.tiltBetween(centre, low)), Math.abs(lead.tiltBetween(centre, high)));
        int peak = lead.peak();
        reference = peak == layout.size || (peak > 0 && lead.log(peak - 1) > lead.log(peak)) ? peak - 1 : peak;
        double lowest = Math.min(relativeScale(low), relativeScale(high));
        if (Feature.isNone(lead.log(reference)) || !(Math.abs(lowest) < 1e12)) {
            return false;
        }
        row.start = reference;
        row.end = reference + 1;
        double nearest = lead.log(reference) + lowest;
        widen(low, high, depth - nearest);
        boolean rescale = nearest < -40;
        while (true) {
            if ((rescale && !row.rescale(weights)) || !expand((high - low) / 2 / scale)) {
                return false;
            }
            if (!rescale && bounds.least(0) < Row.TINY) {
                rescale = true;
                continue;
            }
            double reach = Math.max(high - lead.column[0], lead.column[layout.size] - low) / scale;
            double needed = truncation.depth(bounds.worstRatio(columns.totals, reach), row.logScale() + lowest);
            if (!widen(low, high, needed)) {
                depth = Math.min(100, Math.max(needed + nearest + 1, depth - 2));
                return bounds.hold();
            }
        }
    }

    /** The log of the factor that belongs to a query alone. */
    private double relativeScale(double x) {
        probe.aim(x);
        return probe.log(reference) - lead.log(reference);
    }

    /** The windows of the queries between the ends lie within those of the ends. */
    private boolean widen(double low, double high, double needed) {
        int start = row.start;
        int end = row.end;
        probe.aim(low);
        row.start = Math.min(start, Math.max(probe.windowStart(needed), lead.windowStart(ALL_DEPTHS)));
        probe.aim(high);
        row.end = Math.max(end, Math.min(probe.windowEnd(needed), lead.windowEnd(ALL_DEPTHS)));
        return row.start < start || row.end > end;
    }

    private double exponent(int donor) {
        return radius * (statistic[donor] - statistic[reference]);
    }

    /** Takes the series' coefficients and bounds over the row's window; false if they cannot converge. */
    private boolean expand(double halfWidth) {
        if (!(Math.max(Math.abs(exponent(row.start)), Math.abs(exponent(row.end - 1))) < LARGEST_EXPONENT)) {
            return false;
        }
        bounds.clear();
        int run = runLength(row.end - row.start);
        for (int from = row.start; from < row.end; from += run) {
            expandRun(from, Math.min(run, row.end - from), halfWidth);
        }
        for (int slot = 0; slot < coefficients.length; slot++) {
            coefficients[slot] = Partials.take(partials, slot) * INVERSE_FACTORIALS[slot % TERMS];
        }
        return true;
    }

    private void expandRun(int from, int count, double halfWidth) {
        int padded = Loops.padded(count);
        cells.fill(base, from, count);
        row.fillExponential(base, weights, from, count);
        loops.offsets(exponents, padded, from, statistic, statistic[reference], radius);
        Arrays.fill(weights, count, padded, 0);
        Arrays.fill(exponents, count, padded, 0);
        if (powers.length > 1) {
            loops.offsets(offsets, padded, from, lead.column, centre, 1 / scale);
        }
        double exponent = Math.max(Math.abs(exponents[0]), Math.abs(exponents[count - 1]));
        double growth = Math.exp(exponent);
        double low = (lead.column[from] - centre) / scale - halfWidth;
        double high = (lead.column[from + count - 1] - centre) / scale + halfWidth;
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
                loops.powerSums(terms, exponents, padded, partials, series * TERMS);
                loops.powerSums(terms, exponents, padded, partials, series * TERMS + Loops.POWERS);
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
            tilts[i] = lead.tiltBetween(centre, queries[from + i]) * perRadius;
        }
        for (int k = 0; k < moments.columns(); k++) {
            for (int series = firstSeries[k]; series < firstSeries[k + 1]; series++) {
                loops.polynomial(tilts, powers[series - firstSeries[k]], padded, coefficients, series * TERMS, TERMS);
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
                boolean summed = own >= row.start && own < row.end;
                ownWeights[i] =
                        summed ? (lead.log(own) - logScale + tilts[i] * exponent(own)) * Exp2.PER_NAT : Feature.NONE;
            }
            Arrays.fill(ownWeights, count, padded, 0);
            loops.exp2(ownWeights, ownWeights, padded);
        }
    }
}
