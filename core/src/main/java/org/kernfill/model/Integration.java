package org.kernfill.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.kernfill.InvalidInputException;

/**
 * The distribution over which an additive model averages the other covariates out of its pilot: the sample's own, or a
 * product of one measure for each term. Instances are immutable.
 *
 * <p>Values are on a term's own scale, so those of {@code log(x)} are logarithms.
 */
public final class Integration {
    private static final int MOST_NODES = 10_000;

    private final boolean overSample;
    private final OptionalInt nodes;
    private final Map<String, Measure> measures;

    private Integration(boolean overSample, OptionalInt nodes, Map<String, Measure> measures) {
        this.overSample = overSample;
        this.nodes = nodes;
        this.measures = measures;
    }

    /** Averages over all rows, those with a missing response included. */
    public static Integration sample() {
        return new Integration(true, OptionalInt.empty(), Map.of());
    }

    /**
     * Integrates against the product of uniform measures: over the data's range for a continuous term, by Gauss–Legendre
     * quadrature, and equal over the levels of a discrete one.
     */
    public static Integration uniform() {
        return new Integration(false, OptionalInt.empty(), Map.of());
    }

    /** Sets the number of quadrature nodes for each continuous term. The default is 100, or fewer with many terms. */
    public Integration withNodes(int count) {
        requireProduct();
        if (count < 1 || count > MOST_NODES) {
            throw new InvalidInputException(
                    "The number of quadrature nodes is " + count + "; expected 1 to " + MOST_NODES + ".");
        }
        return new Integration(false, OptionalInt.of(count), measures);
    }

    /** Makes a continuous term's measure uniform over this range. */
    public Integration withRange(String term, double low, double high) {
        if (!(low < high && Double.isFinite(high - low))) {
            throw new InvalidInputException("The range of integration of " + term + " is " + low + " to " + high
                    + "; expected two finite numbers, the lower first.");
        }
        return with(term, new Measure(new double[] {low, high}, new double[0]));
    }

    /**
     * Gives a term any measure, as masses on points. The masses need not sum to 1. For a term with text levels, a point
     * is a level's position among them, from 0.
     */
    public Integration withMasses(String term, double[] points, double[] masses) {
        Measure measure = new Measure(points.clone(), masses.clone());
        boolean valid = points.length == masses.length
                && Arrays.stream(measure.points).allMatch(Double::isFinite)
                && Arrays.stream(measure.masses).allMatch(mass -> mass >= 0 && Double.isFinite(mass))
                && Arrays.stream(measure.masses).anyMatch(mass -> mass > 0);
        if (!valid) {
            throw new InvalidInputException("The measure of " + term + " has " + points.length + " points and "
                    + masses.length + " masses; expected one mass for each point, all finite, with none negative"
                    + " and some positive.");
        }
        return with(term, measure);
    }

    /** Returns whether this averages over the sample, not a product measure. */
    public boolean isSample() {
        return overSample;
    }

    /** Returns the number of quadrature nodes, if it was set. */
    public OptionalInt nodes() {
        return nodes;
    }

    /** Returns the terms that were given a range or masses. */
    public Set<String> terms() {
        return measures.keySet();
    }

    /** Returns the low and the high end that {@link #withRange} gave a term; empty if it has no range. */
    public Optional<double[]> range(String term) {
        return Optional.ofNullable(measures.get(term)).filter(Measure::isRange).map(measure -> measure.points.clone());
    }

    /** Returns the points that {@link #withMasses} gave a term; empty if it has no masses. */
    public Optional<double[]> points(String term) {
        return discrete(term).map(measure -> measure.points.clone());
    }

    /** Returns the mass on each of a term's {@link #points}; empty if it has none. */
    public Optional<double[]> masses(String term) {
        return discrete(term).map(measure -> measure.masses.clone());
    }

    @Override
    public String toString() {
        return overSample ? "sample" : measures.isEmpty() ? "uniform" : "uniform but for " + terms();
    }

    private Optional<Measure> discrete(String term) {
        return Optional.ofNullable(measures.get(term)).filter(measure -> !measure.isRange());
    }

    private Integration with(String term, Measure measure) {
        requireProduct();
        Map<String, Measure> more = new LinkedHashMap<>(measures);
        more.put(term, measure);
        return new Integration(false, nodes, Collections.unmodifiableMap(more));
    }

    private void requireProduct() {
        if (overSample) {
            throw new InvalidInputException(
                    "Averaging over the sample takes no nodes, range or masses; start from Integration.uniform().");
        }
    }

    private static final class Measure {
        final double[] points;
        final double[] masses;

        Measure(double[] points, double[] masses) {
            this.points = points;
            this.masses = masses;
        }

        /** A range is held as its two ends, without masses. */
        boolean isRange() {
            return masses.length == 0;
        }
    }
}
