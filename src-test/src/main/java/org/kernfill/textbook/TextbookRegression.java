package org.kernfill.textbook;

import static org.kernfill.textbook.TextbookKernel.point;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chen and Tang's complete-case and imputed regressions, one query at a time. NaN marks a missing response. */
public final class TextbookRegression {
    /** Rows of positive weight that have a response, with their places among all rows. */
    static final class Donors {
        final int[] rows;
        final double[][] x;
        final double[] y;
        final double[] w;

        Donors(double[][] allX, double[] allY, double[] allW) {
            rows = IntStream.range(0, allY.length)
                    .filter(i -> allW[i] > 0 && !Double.isNaN(allY[i]))
                    .toArray();
            x = Arrays.stream(allX).map(this::of).toArray(double[][]::new);
            y = of(allY);
            w = of(allW);
        }

        double[] of(double[] byRow) {
            return Arrays.stream(rows).mapToDouble(i -> byRow[i]).toArray();
        }
    }

    final Function<double[], TextbookKernel> kernelAt;
    final int degree;
    final Donors observed;
    final Donors donors;
    final double[][] x;
    final double[] w;
    private final double[] y;

    public TextbookRegression(TextbookKernel kernel, int degree, double[][] x, double[] y, double[] w, boolean impute) {
        this(query -> kernel, degree, x, y, w, impute);
    }

    /** With a kernel that depends on the query. */
    public TextbookRegression(
            Function<double[], TextbookKernel> kernelAt,
            int degree,
            double[][] x,
            double[] y,
            double[] w,
            boolean impute) {
        this.kernelAt = kernelAt;
        this.degree = degree;
        this.x = x;
        this.y = y;
        this.w = w;
        observed = new Donors(x, y, w);
        double[] filled = y.clone();
        for (int i = 0; impute && i < y.length; i++) {
            if (Double.isNaN(y[i])) {
                filled[i] = local(point(x, i), observed, -1).fit(observed.y);
            }
        }
        donors = new Donors(x, filled, w);
    }

    TextbookLocalFit local(double[] query, Donors from, int excluded) {
        return new TextbookLocalFit(kernelAt.apply(query), degree, query, from.x, from.w, excluded);
    }

    public double fit(double[] query) {
        return local(query, donors, -1).fit(donors.y);
    }

    /** The fit at every row. */
    public double[] fitted() {
        return IntStream.range(0, y.length).mapToDouble(i -> fit(point(x, i))).toArray();
    }

    /** The fitted slope; at degree 0 a central difference of order 4 with this step, at the query's own kernel. */
    public double gradient(double[] query, int term, double step) {
        TextbookKernel kernel = kernelAt.apply(query);
        if (degree > 0) {
            int monomial = (int) IntStream.rangeClosed(0, term)
                    .filter(c -> !kernel.isDiscrete(c))
                    .count();
            return TextbookLocalFit.dot(local(query, donors, -1).weights(monomial), donors.y);
        }
        double sum = 0;
        for (double[] node : new double[][] {{-2, 1}, {-1, -8}, {1, 8}, {2, -1}}) {
            double[] moved = query.clone();
            moved[term] += node[0] * step;
            sum += node[1] * new TextbookLocalFit(kernel, 0, moved, donors.x, donors.w, -1).fit(donors.y);
        }
        return sum / (12 * step);
    }

    /** The fit's weights on the observed responses. */
    public double[] weights(double[] query) {
        return onObserved(local(query, donors, -1).weights(0));
    }

    /** Turns weights on the observed and imputed rows into weights on the observed ones. */
    double[] onObserved(double[] outer) {
        double[] weights = new double[observed.y.length];
        for (int j = 0; j < outer.length; j++) {
            int place = Arrays.binarySearch(observed.rows, donors.rows[j]);
            if (place >= 0) {
                weights[place] += outer[j];
            } else if (outer[j] != 0) {
                double[] inner = local(point(donors.x, j), observed, -1).weights(0);
                for (int i = 0; i < weights.length; i++) {
                    weights[i] += outer[j] * inner[i];
                }
            }
        }
        return weights;
    }

    public double propensity(double[] query) {
        return average(
                query, x, w, Arrays.stream(y).map(v -> Double.isNaN(v) ? 0 : 1).toArray());
    }

    /**
     * The local average of squared residuals, which are given by observed row, at bandwidths narrowed to suit the noise.
     *
     * @param fromGaussian turns a continuous term's Gaussian width into a bandwidth of its own kernel
     */
    public ToDoubleFunction<double[]> variance(double[] squares, ToDoubleBiFunction<Integer, Double> fromGaussian) {
        double[] ones = Arrays.stream(squares).map(square -> 1).toArray();
        double[] limits = TextbookNoise.limits(kernelAt.apply(point(observed.x, 0)), observed.x, squares, ones);
        return query -> {
            TextbookKernel own = kernelAt.apply(query).order2();
            double[] narrowed = new double[limits.length];
            Arrays.setAll(
                    narrowed,
                    c -> Math.min(
                            own.bandwidth(c),
                            own.isDiscrete(c) || Double.isInfinite(limits[c])
                                    ? limits[c]
                                    : fromGaussian.applyAsDouble(c, limits[c])));
            return new TextbookLocalFit(own.withBandwidths(narrowed), 0, query, observed.x, observed.w, -1)
                    .fit(squares);
        };
    }

    private double average(double[] query, double[][] columns, double[] weights, double[] values) {
        return new TextbookLocalFit(kernelAt.apply(query).order2(), 0, query, columns, weights, -1).fit(values);
    }

    /** The squared leave-one-out residual of each observed row. */
    public double[] squaredResiduals() {
        return IntStream.range(0, observed.y.length)
                .mapToDouble(i ->
                        squaredError(i, local(point(observed.x, i), observed, i).fit(observed.y)))
                .toArray();
    }

    public double crossValidation() {
        return mean(squaredResiduals());
    }

    /** Refits the whole imputed estimator without each observed row. */
    public double imputedCrossValidation() {
        double[] squares = new double[observed.y.length];
        for (int i = 0; i < squares.length; i++) {
            double[] without = w.clone();
            without[observed.rows[i]] = 0;
            squares[i] = squaredError(
                    i, new TextbookRegression(kernelAt, degree, x, y, without, true).fit(point(observed.x, i)));
        }
        return mean(squares);
    }

    public double correctedAic() {
        int rows = observed.y.length;
        double[] squares = new double[rows];
        double trace = 0;
        for (int i = 0; i < rows; i++) {
            TextbookLocalFit local = local(point(observed.x, i), observed, -1);
            squares[i] = squaredError(i, local.fit(observed.y));
            trace += local.isEmpty() ? 0 : local.weights(0)[i];
        }
        return trace + 2 >= rows
                ? Double.POSITIVE_INFINITY
                : Math.log(mean(squares)) + (1 + trace / rows) / (1 - (trace + 2) / rows);
    }

    /** An empty window is predicted by the weighted mean of the other observed responses. */
    private double squaredError(int row, double prediction) {
        if (!Double.isNaN(prediction)) {
            return Math.pow(observed.y[row] - prediction, 2);
        }
        double[] others = observed.w.clone();
        others[row] = 0;
        double mean =
                TextbookLocalFit.dot(others, observed.y) / Arrays.stream(others).sum();
        return Math.pow(observed.y[row] - mean, 2);
    }

    private double mean(double[] byObservedRow) {
        return TextbookLocalFit.dot(observed.w, byObservedRow)
                / Arrays.stream(observed.w).sum();
    }

    /** A function's value at each observed row. */
    public double[] atObserved(ToDoubleFunction<double[]> function) {
        return IntStream.range(0, observed.y.length)
                .mapToDouble(i -> function.applyAsDouble(point(observed.x, i)))
                .toArray();
    }

    /** √(Σ l² s²). */
    public static double standardError(double[] weights, double[] variances) {
        return Math.sqrt(
                TextbookLocalFit.dot(Arrays.stream(weights).map(l -> l * l).toArray(), variances));
    }
}
