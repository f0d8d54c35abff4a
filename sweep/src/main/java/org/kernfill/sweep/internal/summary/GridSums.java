package org.kernfill.sweep.internal.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/** Over some replications: the sum at each point of a grid, and the sum of all squares. Immutable. */
final class GridSums implements Serializable {
    private static final long serialVersionUID = 1;

    private final int count;
    private final Exact[] sums;
    private final Exact squares;

    private GridSums(int count, Exact[] sums, Exact squares) {
        this.count = count;
        this.sums = sums;
        this.squares = squares;
    }

    static GridSums empty(int points) {
        Exact[] zeros = new Exact[points];
        Arrays.fill(zeros, Exact.ZERO);
        return new GridSums(0, zeros, Exact.ZERO);
    }

    static GridSums of(double[] values) {
        Exact[] sums = Arrays.stream(values).mapToObj(Exact::of).toArray(Exact[]::new);
        return new GridSums(1, sums, sumOfSquares(sums));
    }

    GridSums plus(GridSums other) {
        return combine(count + other.count, other, Exact::plus);
    }

    GridSums minus(GridSums other) {
        return combine(count - other.count, other, Exact::minus);
    }

    int count() {
        return count;
    }

    /** The sample variance, averaged over the points. */
    double variance() {
        Exact divisor = Exact.of(count).times(count - 1.0).times(sums.length);
        return squares.times(count).minus(sumOfSquares(sums)).dividedBy(divisor);
    }

    /** The squared error of the mean, averaged over the points. */
    double squaredBias(double[] truth) {
        Exact[] errors = new Exact[sums.length];
        Arrays.setAll(errors, i -> sums[i].minus(Exact.of(truth[i]).times(count)));
        return sumOfSquares(errors).dividedBy(Exact.of(count).squared().times(sums.length));
    }

    private GridSums combine(int total, GridSums other, BinaryOperator<Exact> operation) {
        Exact[] combined = new Exact[sums.length];
        Arrays.setAll(combined, i -> operation.apply(sums[i], other.sums[i]));
        return new GridSums(total, combined, operation.apply(squares, other.squares));
    }

    private static Exact sumOfSquares(Exact[] values) {
        return Arrays.stream(values).map(Exact::squared).reduce(Exact.ZERO, Exact::plus);
    }
}
