package org.kernfill.internal.estimators.additive;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Integration;

/** A product of one measure for each term, each as weighted nodes. */
final class ProductMeasure {
    /** A larger grid is thinned to so many points, unless the caller chose the number of nodes. */
    static final int MOST_POINTS = 20_000;

    private static final int MOST_POINTS_ASKED_FOR = 1_000_000;
    private static final int USUAL_NODES = 100;
    private static final int FEWEST_NODES = 10;

    private final Rows[] margins;
    private final int mostPoints;

    ProductMeasure(Sample sample, Integration recipe) {
        Map<Integer, String> named = new HashMap<>();
        recipe.terms().forEach(name -> named.put(sample.termIndex(name), name));
        Rows counted = sample.rows().select(sample.rows().positive());
        int nodes = recipe.nodes().orElse(usualNodes(sample, counted));
        mostPoints = recipe.nodes().isPresent() ? MOST_POINTS_ASKED_FOR : MOST_POINTS;
        margins = new Rows[sample.terms().size()];
        for (int term = 0; term < margins.length; term++) {
            double[] column = counted.column(term);
            String name = named.get(term);
            if (name != null) {
                margins[term] = given(recipe, name, sample.kernels().get(term), nodes);
            } else if (sample.kernels().get(term).isDiscrete()) {
                margins[term] = Rows.of(Groups.distinct(column));
            } else {
                var range = Arrays.stream(column).summaryStatistics();
                margins[term] = GaussLegendre.over(range.getMin(), range.getMax(), nodes);
            }
        }
    }

    /** One term's nodes and their weights. */
    Rows margin(int term) {
        return margins[term];
    }

    boolean isThinned(int heldTerm) {
        return gridSize(heldTerm) > mostPoints;
    }

    /** Weighted points for all terms but one, whose column is 0. */
    Rows without(int heldTerm) {
        boolean thinned = isThinned(heldTerm);
        int size = thinned ? MOST_POINTS : (int) gridSize(heldTerm);
        double[][] columns = new double[margins.length][size];
        double[] weights = Columns.ones(size);
        int stride = 1;
        BigInteger prime = BigInteger.ONE;
        for (int term = 0; term < margins.length; term++) {
            if (term == heldTerm) {
                continue;
            }
            Rows margin = margins[term];
            if (thinned) {
                prime = prime.nextProbablePrime();
                spread(margin, Math.sqrt(prime.doubleValue()), columns[term]);
            } else {
                for (int point = 0; point < size; point++) {
                    int node = point / stride % margin.size();
                    columns[term][point] = margin.column(0)[node];
                    weights[point] *= margin.weights()[node];
                }
                stride *= margin.size();
            }
        }
        return new Rows(columns, weights);
    }

    /** Picks nodes by the multiples of an irrational step, which fill the grid evenly (Richtmyer's sequence). */
    private static void spread(Rows margin, double step, double[] column) {
        double[] cumulative = Columns.running(margin.weights());
        for (int point = 0; point < column.length; point++) {
            double share = ((point + 1) * step) % 1;
            column[point] =
                    margin.column(0)[Bisection.firstAtLeast(cumulative, share * cumulative[cumulative.length - 1])];
        }
    }

    private double gridSize(int heldTerm) {
        double size = 1;
        for (int term = 0; term < margins.length; term++) {
            size *= term == heldTerm ? 1 : margins[term].size();
        }
        return size;
    }

    /** As many nodes as keep every component's grid whole. */
    private static int usualNodes(Sample sample, Rows counted) {
        int[] discrete = Terms.discrete(sample.kernels());
        int continuous = sample.kernels().size() - discrete.length;
        int[] levels = Arrays.stream(discrete)
                .map(term -> Groups.distinct(counted.column(term)).length)
                .toArray();
        double cells = Arrays.stream(levels).asDoubleStream().reduce(1, (a, b) -> a * b);
        double nodes = StrictMath.pow(MOST_POINTS / cells, 1.0 / Math.max(1, continuous - 1));
        for (int count : levels) {
            nodes = Math.min(nodes, StrictMath.pow(MOST_POINTS / cells * count, 1.0 / Math.max(1, continuous)));
        }
        return (int) Math.max(FEWEST_NODES, Math.min(USUAL_NODES, nodes));
    }

    private static Rows given(Integration recipe, String name, Kernel kernel, int nodes) {
        double[] points = recipe.points(name).or(() -> recipe.range(name)).orElseThrow();
        for (double point : points) {
            boolean isLevel = point == Math.rint(point) && point >= 0 && point < kernel.levels();
            String expected = kernel.levels() > 0 && !isLevel
                    ? "a level's position, from 0 to " + (kernel.levels() - 1)
                    : Terms.family(kernel).supportProblem(point);
            if (expected != null) {
                throw new InvalidInputException(
                        "The measure of " + name + " reaches " + point + "; expected " + expected + ".");
            }
        }
        if (recipe.masses(name).isPresent()) {
            return new Rows(new double[][] {points}, recipe.masses(name).orElseThrow());
        }
        if (kernel.isDiscrete()) {
            throw new InvalidInputException(
                    name + " is discrete, so it has no range to integrate over; give it masses.");
        }
        return GaussLegendre.over(points[0], points[1], nodes);
    }
}
