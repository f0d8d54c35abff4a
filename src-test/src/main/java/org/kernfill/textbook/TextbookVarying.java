package org.kernfill.textbook;

import static org.kernfill.textbook.SmallMatrices.add;
import static org.kernfill.textbook.SmallMatrices.addSquare;
import static org.kernfill.textbook.SmallMatrices.dot;
import static org.kernfill.textbook.SmallMatrices.invert;
import static org.kernfill.textbook.SmallMatrices.times;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Varying coefficients with missing covariates, by one weighted least-squares fit for each point. Regressors are indexed
 * by term and then by row, with NaN where one is missing. No window may be singular.
 */
public final class TextbookVarying {
    private final TextbookKernel kernel;
    private final double[] allY;
    private final double[] allU;
    private final double[] allRowWeights;
    private final double[] allInverses;
    private final int[] complete;

    /** The complete rows: x by row, and w = row weight / propensity. */
    private final double[][] x;

    private final double[] y;
    private final double[] u;
    private final double[] w;

    public TextbookVarying(
            TextbookKernel kernel, double[] y, double[][] x, double[] u, double[] rowWeights, double[] propensities) {
        this.kernel = kernel;
        allY = y.clone();
        allU = u.clone();
        allRowWeights = rowWeights.clone();
        double[] indicator = completeness(x);
        allInverses = new double[y.length];
        Arrays.setAll(allInverses, i -> indicator[i] == 0 ? 0 : 1 / propensities[i]);
        complete = IntStream.range(0, y.length)
                .filter(i -> indicator[i] == 1 && rowWeights[i] > 0)
                .toArray();
        this.x = Arrays.stream(complete)
                .mapToObj(i -> TextbookKernel.point(x, i))
                .toArray(double[][]::new);
        this.y = ofComplete(y);
        this.u = ofComplete(u);
        this.w = Arrays.stream(complete)
                .mapToDouble(i -> rowWeights[i] * allInverses[i])
                .toArray();
    }

    /** The kernel estimate of the chance of a complete row on (y, u), floored at a tenth of the complete share. */
    public static double[] propensities(
            TextbookKernel pair, double[] y, double[][] x, double[] u, double[] rowWeights) {
        double[] indicator = completeness(x);
        double[][] rows = {y, u};
        double floor = dot(indicator, rowWeights) / Arrays.stream(rowWeights).sum() / 10;
        return Arrays.stream(TextbookSums.between(pair.order2(), rows, rows, rowWeights, indicator)
                        .means(0))
                .map(chance -> Math.max(floor, chance))
                .toArray();
    }

    /** The entries of the complete rows of positive weight, in their own order. */
    public double[] ofComplete(double[] byRow) {
        return Arrays.stream(complete).mapToDouble(i -> byRow[i]).toArray();
    }

    public double[] coefficients(double point) {
        return Arrays.copyOf(new Window(kernel, point, x, 1).solve(y), x[0].length);
    }

    /** The coefficients, and then their sandwich standard errors. */
    public double[][] withStandardErrors(double point) {
        return withStandardErrors(point, 1);
    }

    /** The same from a local polynomial of any degree. */
    public double[][] withStandardErrors(double point, int degree) {
        Window window = new Window(kernel, point, x, degree);
        double[] theta = window.solve(y);
        double[] variances = new double[x[0].length];
        for (int i = 0; i < y.length; i++) {
            if (window.weights[i] != 0) {
                double[] z = window.row(i);
                double[] effect = times(window.inverse, z);
                double scale = window.weights[i] * (y[i] - dot(z, theta)) / (1 - window.weights[i] * dot(z, effect));
                for (int j = 0; j < variances.length; j++) {
                    variances[j] += scale * effect[j] * scale * effect[j];
                }
            }
        }
        return new double[][] {
            Arrays.copyOf(theta, variances.length),
            Arrays.stream(variances).map(Math::sqrt).toArray()
        };
    }

    /** e/(1 − H) for each complete row. */
    public double[] inflatedResiduals() {
        double[] residuals = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            Window window = new Window(kernel, u[i], x, 1);
            double[] theta = window.solve(y);
            double[] z = window.row(i);
            residuals[i] = (y[i] - dot(z, theta)) / (1 - window.weights[i] * dot(z, times(window.inverse, z)));
        }
        return residuals;
    }

    public double score() {
        return squares(inflatedResiduals()) / Arrays.stream(w).sum();
    }

    /** The second step for one term, at a response that is given for the complete rows. */
    public double[] twoStep(double[] response, int term, double bandwidth, double[] points) {
        double[] left = response.clone();
        for (int i = 0; i < y.length; i++) {
            double[] theta = new Window(kernel, u[i], x, 1).solve(response);
            left[i] -= dot(x[i], theta) - theta[term] * x[i][term];
        }
        double[][] alone = only(term);
        return Arrays.stream(points)
                .map(point -> new Window(kernel.withBandwidths(bandwidth), point, alone, 3).solve(left)[0])
                .toArray();
    }

    /** The augmented estimate, by point and term, with the expectations smoothed over (y, u) by {@code pair}. */
    public double[][] augmented(TextbookKernel pair, double[] points) {
        int terms = x[0].length;
        double[][] first = new double[allY.length][terms];
        double[][][] second = new double[allY.length][terms][terms];
        for (int i = 0; i < allY.length; i++) {
            double[] shares = expectationWeights(pair, allY[i], allU[i]);
            for (int k = 0; k < y.length; k++) {
                double share = (1 - allInverses[i]) * shares[k] + (complete[k] == i ? allInverses[i] : 0);
                for (int a = 0; a < terms; a++) {
                    first[i][a] += share * x[k][a];
                    for (int b = 0; b < terms; b++) {
                        second[i][a][b] += share * x[k][a] * x[k][b];
                    }
                }
            }
        }
        double[][] estimates = new double[points.length][];
        double[] weights = new double[allY.length];
        for (int q = 0; q < points.length; q++) {
            kernel.row(new double[] {points[q]}, new double[][] {allU}, allRowWeights, -1, weights);
            double[][] gram = new double[2 * terms][2 * terms];
            double[] right = new double[2 * terms];
            for (int i = 0; i < allY.length; i++) {
                double[] powers = {1, (allU[i] - points[q]) / kernel.bandwidth(0)};
                for (int a = 0; a < 2 * terms; a++) {
                    right[a] += weights[i] * powers[a / terms] * first[i][a % terms] * allY[i];
                    for (int b = 0; b < 2 * terms; b++) {
                        gram[a][b] +=
                                weights[i] * powers[a / terms] * powers[b / terms] * second[i][a % terms][b % terms];
                    }
                }
            }
            estimates[q] = Arrays.copyOf(times(invert(gram), right), terms);
        }
        return estimates;
    }

    /** The residuals of the varying-coefficient fit to a response that is given for the complete rows. */
    public double[] residuals(double[] response) {
        return residuals(response, x);
    }

    /** The residuals when every coefficient is a polynomial. */
    public double[] polynomialResiduals(double[] response, int degree) {
        double[][] rows = new double[y.length][];
        Arrays.setAll(rows, i -> expand(x[i], u[i] - u[0], degree));
        return linearResiduals(response, rows);
    }

    /** The residuals of profile least squares, with the coefficients of some terms, but not all, constant. */
    public double[] profileResiduals(double[] response, int... constant) {
        double[][] varying = only(IntStream.range(0, x[0].length)
                .filter(term -> Arrays.stream(constant).noneMatch(held -> held == term))
                .toArray());
        double[][] profiled = Arrays.stream(constant)
                .mapToObj(term -> residuals(TextbookKernel.point(x, term), varying))
                .toArray(double[][]::new);
        double[][] rows = new double[y.length][];
        Arrays.setAll(rows, i -> TextbookKernel.point(profiled, i));
        return linearResiduals(residuals(response, varying), rows);
    }

    public double wrss(double[] residuals) {
        return squares(residuals) / Arrays.stream(allRowWeights).sum();
    }

    private double[] residuals(double[] response, double[][] regressors) {
        double[] residuals = new double[y.length];
        Arrays.setAll(
                residuals,
                i -> response[i] - dot(regressors[i], new Window(kernel, u[i], regressors, 1).solve(response)));
        return residuals;
    }

    private double[] linearResiduals(double[] response, double[][] rows) {
        double[][] gram = new double[rows[0].length][rows[0].length];
        double[] right = new double[rows[0].length];
        for (int i = 0; i < y.length; i++) {
            addSquare(gram, w[i], rows[i]);
            add(right, w[i] * response[i], rows[i]);
        }
        double[] beta = times(invert(gram), right);
        return IntStream.range(0, y.length)
                .mapToDouble(i -> response[i] - dot(rows[i], beta))
                .toArray();
    }

    /** Each complete row's share in the local linear fit at (atY, atU), or in the overall mean if under 6 have one. */
    private double[] expectationWeights(TextbookKernel pair, double atY, double atU) {
        double[] shares = new double[y.length];
        pair.row(new double[] {atY, atU}, new double[][] {y, u}, w, -1, shares);
        boolean compact = pair.weight(0, 1, 1 + 2 * pair.bandwidth(0)) == 0;
        if (compact && Arrays.stream(shares).filter(share -> share != 0).count() < 6) {
            double total = Arrays.stream(w).sum();
            return Arrays.stream(w).map(weight -> weight / total).toArray();
        }
        double[][] gram = new double[3][3];
        for (int k = 0; k < y.length; k++) {
            addSquare(gram, shares[k], new double[] {1, y[k] - atY, u[k] - atU});
        }
        double[] top = invert(gram)[0];
        Arrays.setAll(shares, k -> shares[k] * (top[0] + top[1] * (y[k] - atY) + top[2] * (u[k] - atU)));
        return shares;
    }

    private double[][] only(int... terms) {
        return Arrays.stream(x)
                .map(row -> Arrays.stream(terms).mapToDouble(term -> row[term]).toArray())
                .toArray(double[][]::new);
    }

    private double squares(double[] residuals) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> w[i] * residuals[i] * residuals[i])
                .sum();
    }

    /** The weights and the inverse of the normal equations about one point. */
    private final class Window {
        final double[] weights = new double[y.length];
        final double[][] inverse;
        private final double[][] regressors;
        private final double point;
        private final double bandwidth;
        private final double[] buffer;

        Window(TextbookKernel used, double point, double[][] regressors, int degree) {
            this.regressors = regressors;
            this.point = point;
            bandwidth = used.bandwidth(0);
            buffer = new double[regressors[0].length * (degree + 1)];
            used.row(new double[] {point}, new double[][] {u}, w, -1, weights);
            double[][] gram = new double[buffer.length][buffer.length];
            for (int i = 0; i < y.length; i++) {
                if (weights[i] != 0) {
                    addSquare(gram, weights[i], row(i));
                }
            }
            inverse = invert(gram);
        }

        /** Z for one row, in a buffer that the next call reuses. */
        double[] row(int i) {
            return expand(regressors[i], (u[i] - point) / bandwidth, buffer);
        }

        double[] solve(double[] response) {
            double[] right = new double[buffer.length];
            for (int i = 0; i < y.length; i++) {
                if (weights[i] != 0) {
                    add(right, weights[i] * response[i], row(i));
                }
            }
            return times(inverse, right);
        }
    }

    private static double[] completeness(double[][] x) {
        return IntStream.range(0, x[0].length)
                .mapToDouble(i -> Arrays.stream(x).anyMatch(column -> Double.isNaN(column[i])) ? 0 : 1)
                .toArray();
    }

    private static double[] expand(double[] row, double t, int degree) {
        return expand(row, t, new double[row.length * (degree + 1)]);
    }

    private static double[] expand(double[] row, double t, double[] z) {
        for (int a = 0; a < z.length; a++) {
            z[a] = a < row.length ? row[a] : z[a - row.length] * t;
        }
        return z;
    }
}
