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

    final TextbookRegression regression;
    private final ToDoubleFunction<double[]> biweightBandwidth;
    private final Donors observed;
    private final double[][] pilot;
    private final double[][] quadratic;
    private final double[][] pooled;
    private final double[] freedom;

    /** The function gives the fit's bandwidth at a query, converted to the biweight kernel. */
    public TextbookBootstrapBand(TextbookRegression regression, ToDoubleFunction<double[]> biweightBandwidth) {
        this.regression = regression;
        this.biweightBandwidth = biweightBandwidth;
        observed = regression.observed;
        int rows = observed.y.length;
        pilot = new double[rows][];
        quadratic = new double[rows][];
        pooled = new double[rows][];
        freedom = new double[rows];
        for (int i = 0; i < rows; i++) {
            double[] at = point(observed.x, i);
            pilot[i] = cubic(at).weights(0);
            quadratic[i] = local(at, 2, kernel(at, "biweight", 2, 8, Cells.AS_FITTED, observed))
                    .weights(0);
            pooled[i] = pooledAverage(at).weights(0);
            freedom[i] = 1 - 2 * quadratic[i][i] + dot(quadratic[i], quadratic[i]);
        }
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
            bandwidths[c] = cells == Cells.POOLED ? 1 : cells == Cells.APART ? 0 : own.bandwidth(c);
        }
        TextbookKernel discrete = new TextbookKernel(names, bandwidths);
        double reach = IntStream.range(0, donors.y.length)
                .filter(j -> IntStream.range(1, names.length)
                        .allMatch(c -> discrete.weight(c, query[c], donors.x[c][j]) > 0))
                .mapToDouble(j -> Math.abs(donors.x[0][j] - query[0]))
                .sorted()
                .limit(k)
                .max()
                .orElse(1);
        bandwidths[0] = Math.max(multiple * biweightBandwidth.applyAsDouble(query), 1.2 * reach);
        return discrete.withBandwidths(bandwidths);
    }

    /** The error variance at each observed row. */
    public double[] variances() {
        return variances(observed.y);
    }

    private double[] variances(double[] response) {
        double[] squares = new double[response.length];
        Arrays.setAll(squares, i -> Math.pow(response[i] - dot(quadratic[i], response), 2));
        return Arrays.stream(pooled)
                .mapToDouble(row -> dot(row, squares) / dot(row, freedom))
                .toArray();
    }

    /** L = l + p − lP. Only a compact kernel's window can be empty here. */
    private double[] corrected(double[] query) {
        Donors donors = regression.donors;
        TextbookLocalFit own = regression.local(query, donors, -1);
        if (own.isEmpty()) {
            String name = regression.kernelAt.apply(query).name(0);
            TextbookKernel widened = kernel(query, name, 0, 1, Cells.AS_FITTED, donors);
            own = new TextbookLocalFit(widened, regression.degree, query, donors.x, donors.w, -1);
        }
        double[] plain = regression.onObserved(own.weights(0));
        double[] weights = cubic(query).weights(0);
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
     * @param normals standard normal draws, by resample and observed row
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
