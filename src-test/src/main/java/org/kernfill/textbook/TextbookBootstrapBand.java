package org.kernfill.textbook;

import static org.kernfill.textbook.TextbookKernel.point;
import static org.kernfill.textbook.TextbookLocalFit.dot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.textbook.TextbookRegression.Donors;

/** The bootstrap band and its error variances, with every matrix written out. The continuous covariate is term 0. */
public final class TextbookBootstrapBand {
    /** How the discrete covariates are smoothed. */
    enum Cells {
        APART,
        AS_FITTED,
        POOLED
    }

    /** The biweight bandwidth that smooths as much as a Gaussian one of 1. */
    private static final double FROM_GAUSSIAN = Math.pow(70 * Math.sqrt(Math.PI), 0.2);

    final TextbookRegression regression;
    private final ToDoubleFunction<double[]> biweightBandwidth;
    private final Donors observed;
    private final double[][] pilot;
    private final double[][] sharedPilot;
    private final double[][] quadratic;
    private final double[] limits;
    private final double[][] pooled;
    private final double[] freedom;

    /** The function gives the fit's bandwidth at a query, converted to the biweight kernel. */
    public TextbookBootstrapBand(TextbookRegression regression, ToDoubleFunction<double[]> biweightBandwidth) {
        this.regression = regression;
        this.biweightBandwidth = biweightBandwidth;
        observed = regression.observed;
        int rows = observed.y.length;
        pilot = new double[rows][];
        sharedPilot = new double[rows][];
        quadratic = new double[rows][];
        pooled = new double[rows][];
        freedom = new double[rows];
        for (int i = 0; i < rows; i++) {
            double[] at = point(observed.x, i);
            pilot[i] = cubic(at).weights(0);
            quadratic[i] = local(at, 2, kernel(at, "biweight", 2, 8, Cells.AS_FITTED, observed))
                    .weights(0);
            sharedPilot[i] = sharedCubic(at).weights(0);
            freedom[i] = 1 - 2 * quadratic[i][i] + dot(quadratic[i], quadratic[i]);
        }
        double[] squares = Arrays.stream(residuals(observed.y))
                .map(residual -> residual * residual)
                .toArray();
        limits = TextbookNoise.limits(regression.kernelAt.apply(point(observed.x, 0)), observed.x, squares, freedom);
        Arrays.setAll(pooled, i -> average(point(observed.x, i)));
    }

    private double[] residuals(double[] response) {
        return IntStream.range(0, response.length)
                .mapToDouble(i -> response[i] - dot(quadratic[i], response))
                .toArray();
    }

    /** The weights that smooth squared residuals: the pooled average, within the limits that the noise sets. */
    private double[] average(double[] query) {
        TextbookKernel own = regression.kernelAt.apply(query);
        String[] names = new String[limits.length];
        double[] bandwidths = new double[limits.length];
        Arrays.setAll(names, c -> c == 0 ? "biweight" : own.name(c));
        Arrays.setAll(
                bandwidths,
                c -> c == 0
                        ? Math.min(4 * biweightBandwidth.applyAsDouble(query), FROM_GAUSSIAN * limits[0])
                        : Math.min(limits[c], TextbookNoise.largestLambda(names[c])));
        return local(query, 0, widened(query, names, bandwidths, 1.2, 30, observed))
                .weights(0);
    }

    /** The residuals over their standard deviations, estimated with or without the row, at mean 0 and variance 1. */
    public double[] standardisedResiduals(boolean leaveOut) {
        double[] residuals = residuals(observed.y);
        double[] squares =
                Arrays.stream(residuals).map(residual -> residual * residual).toArray();
        double[] scaled = new double[residuals.length];
        for (int i = 0; i < scaled.length; i++) {
            double[] others = pooled[i].clone();
            others[i] = 0;
            double with = dot(pooled[i], squares) / dot(pooled[i], freedom);
            double without = Math.max(with / 10, dot(others, squares) / dot(others, freedom));
            scaled[i] = residuals[i] / Math.sqrt((leaveOut ? without : with) * freedom[i]);
        }
        double mean = Arrays.stream(scaled).average().orElseThrow();
        double deviation = Math.sqrt(dot(scaled, scaled) / scaled.length - mean * mean);
        return Arrays.stream(scaled).map(value -> (value - mean) / deviation).toArray();
    }

    /**
     * For a fit of degree 0 or 1 that smooths no discrete term out: the centre of the pointwise band, its standard error, and
     * the degrees of freedom of that.
     */
    public double[] pointwise(double[] query) {
        TextbookKernel apart = kernel(query, "gaussian", 0, 1, Cells.APART, observed);
        String[] names = IntStream.range(0, apart.terms()).mapToObj(apart::name).toArray(String[]::new);
        double[] bandwidths = new double[names.length];
        bandwidths[0] = 1.25 * biweightBandwidth.applyAsDouble(query) / FROM_GAUSSIAN;
        double[] weights = local(query, 2, widened(query, names, bandwidths, 0.4, 4, observed))
                .weights(0);
        double kurtosis = Arrays.stream(standardisedResiduals(false))
                .map(z -> z * z * z * z)
                .average()
                .orElseThrow();
        double[] average = average(query);
        return new double[] {
            dot(weights, observed.y),
            TextbookRegression.standardError(weights, variances()),
            2 / Math.max(2, kurtosis - 1) / dot(average, average)
        };
    }

    TextbookKernel pilotKernel(double[] query) {
        return kernel(query, "biweight", 3, 6, Cells.APART, observed);
    }

    TextbookLocalFit sharedCubic(double[] query) {
        return local(query, 3, kernel(query, "biweight", 3, 6, Cells.AS_FITTED, observed));
    }

    private TextbookLocalFit cubic(double[] query) {
        return local(query, 3, pilotKernel(query));
    }

    TextbookLocalFit pooledAverage(double[] query) {
        return local(query, 0, kernel(query, "biweight", 4, 30, Cells.POOLED, observed));
    }

    private TextbookLocalFit local(double[] query, int degree, TextbookKernel kernel) {
        return new TextbookLocalFit(kernel, degree, query, observed.x, observed.w, -1);
    }

    /** The bandwidth is the larger of a multiple of the fit's and 1.2 times the distance to the k-th nearest donor. */
    private TextbookKernel kernel(double[] query, String name, int multiple, int k, Cells cells, Donors donors) {
        TextbookKernel own = regression.kernelAt.apply(query);
        String[] names = new String[own.terms()];
        double[] bandwidths = new double[own.terms()];
        names[0] = name;
        for (int c = 1; c < names.length; c++) {
            names[c] = cells == Cells.POOLED ? "ordered" : own.name(c);
            bandwidths[c] = cells == Cells.POOLED ? 1 : cells == Cells.APART || isFaint(own, c) ? 0 : own.bandwidth(c);
        }
        bandwidths[0] = multiple * biweightBandwidth.applyAsDouble(query);
        return widened(query, names, bandwidths, 1.2, k, donors);
    }

    /** A pilot takes such a λ for 0. */
    private static boolean isFaint(TextbookKernel fit, int term) {
        return fit.bandwidth(term) <= 1e-6;
    }

    private static TextbookKernel widened(
            double[] query, String[] names, double[] bandwidths, double margin, int k, Donors donors) {
        TextbookKernel discrete = new TextbookKernel(names, bandwidths);
        double reach = IntStream.range(0, donors.y.length)
                .filter(j -> IntStream.range(1, names.length)
                        .allMatch(c -> discrete.weight(c, query[c], donors.x[c][j]) > 0))
                .mapToDouble(j -> Math.abs(donors.x[0][j] - query[0]))
                .sorted()
                .limit(k)
                .max()
                .orElse(1);
        bandwidths[0] = Math.max(bandwidths[0], margin * reach);
        return discrete.withBandwidths(bandwidths);
    }

    /** The error variance at each observed row. */
    public double[] variances() {
        return variances(observed.y);
    }

    private double[] variances(double[] response) {
        double[] squares = Arrays.stream(residuals(response))
                .map(residual -> residual * residual)
                .toArray();
        return Arrays.stream(pooled)
                .mapToDouble(row -> dot(row, squares) / dot(row, freedom))
                .toArray();
    }

    /** L = l + p − lP, and the same again with the shared cubic if any λ is positive. Only a compact kernel's window can be empty here. */
    private double[] corrected(double[] query) {
        Donors donors = regression.donors;
        TextbookLocalFit own = regression.local(query, donors, -1);
        if (own.isEmpty()) {
            String name = regression.kernelAt.apply(query).name(0);
            TextbookKernel widened = kernel(query, name, 0, 1, Cells.AS_FITTED, donors);
            own = new TextbookLocalFit(widened, regression.degree, query, donors.x, donors.w, -1);
        }
        double[] withinCells =
                lessBias(regression.onObserved(own.weights(0)), cubic(query).weights(0), pilot);
        TextbookKernel fit = regression.kernelAt.apply(query);
        return IntStream.range(1, fit.terms()).anyMatch(c -> fit.bandwidth(c) > 0)
                ? lessBias(withinCells, sharedCubic(query).weights(0), sharedPilot)
                : withinCells;
    }

    private static double[] lessBias(double[] plain, double[] weights, double[][] pilot) {
        for (int i = 0; i < plain.length; i++) {
            weights[i] += plain[i];
            for (int j = 0; j < plain.length; j++) {
                weights[j] -= plain[i] * pilot[i][j];
            }
        }
        return weights;
    }

    /**
     * Returns the lower and the upper limits.
     *
     * @param queries by query and then by term
     * @param normals draws of mean 0 and variance 1, by resample and observed row
     * @param studentise whether the variances are estimated again from each resample
     */
    public double[][] limits(double[][] queries, double level, double[][] normals, boolean studentise) {
        double[] variances = variances();
        double[][] weights = Arrays.stream(queries).map(this::corrected).toArray(double[][]::new);
        Map<List<Double>, double[]> maxima = new HashMap<>();
        for (int b = 0; b < normals.length; b++) {
            double[] errors = normals[b].clone();
            Arrays.setAll(errors, i -> errors[i] * Math.sqrt(variances[i]));
            double[] redone = studentise ? variances(errors) : variances;
            for (int q = 0; q < queries.length; q++) {
                double statistic =
                        Math.abs(dot(weights[q], errors)) / TextbookRegression.standardError(weights[q], redone);
                double[] ofCell = maxima.computeIfAbsent(cell(queries[q]), unused -> new double[normals.length]);
                ofCell[b] = Math.max(ofCell[b], statistic);
            }
        }
        maxima.values().forEach(Arrays::sort);
        int rank = (int) Math.ceil(level * (normals.length + 1) - 1e-9);
        double[][] limits = new double[2][queries.length];
        for (int q = 0; q < queries.length; q++) {
            double critical = maxima.getOrDefault(cell(queries[q]), new double[0])[rank - 1];
            double halfWidth = critical * TextbookRegression.standardError(weights[q], variances);
            limits[0][q] = dot(weights[q], observed.y) - halfWidth;
            limits[1][q] = dot(weights[q], observed.y) + halfWidth;
        }
        return limits;
    }

    private static List<Double> cell(double[] query) {
        return Arrays.stream(query).skip(1).boxed().toList();
    }
}
