package org.kernfill.textbook;

import static org.kernfill.textbook.TextbookLocalFit.dot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Chen and Tang's (4.1) term by term, with the kernel's integrals by quadrature. The continuous covariate is term 0,
 * and row weights are 1.
 */
public final class TextbookAsymptoticBand {
    private static final int STEPS = 2000;

    private final TextbookBootstrapBand pilots;
    private final TextbookRegression regression;
    private final boolean imputed;
    private final double[] squares;
    private final double variance;
    private final double roughness;
    private final double twice;
    private final double thrice;
    private final double slopeRoughness;

    public TextbookAsymptoticBand(TextbookBootstrapBand pilots, String kernelName, boolean imputed) {
        this.pilots = pilots;
        this.imputed = imputed;
        regression = pilots.regression;
        squares = regression.squaredResiduals();
        TextbookKernel unit = TextbookKernel.of(kernelName, 1);
        double step = (kernelName.startsWith("gaussian") ? 20.0 : 2.0) / STEPS;
        DoubleUnaryOperator middle = i -> (i + 0.5 - STEPS / 2.0) * step;
        double[] k = new double[STEPS];
        double[] moments = new double[STEPS];
        double[] slopes = new double[STEPS];
        for (int i = 0; i < STEPS; i++) {
            double u = middle.applyAsDouble(i);
            k[i] = unit.weight(0, 0, u);
            moments[i] = u * u;
            slopes[i] = (unit.weight(0, 0, u + 1e-6) - unit.weight(0, 0, u - 1e-6)) / 2e-6;
        }
        double[] convolved = new double[2 * STEPS - 1];
        for (int i = 0; i < STEPS; i++) {
            for (int j = 0; j < STEPS; j++) {
                convolved[i + j] += k[i] * k[j] * step;
            }
        }
        double[] atSums = new double[convolved.length];
        Arrays.setAll(atSums, i -> unit.weight(0, 0, (i + 1 - STEPS) * step));
        variance = dot(k, moments) * step;
        roughness = dot(k, k) * step;
        twice = dot(convolved, atSums) * step;
        thrice = dot(convolved, convolved) * step;
        slopeRoughness = dot(slopes, slopes) * step;
    }

    /** The lower and the upper limit at one query. */
    public double[] limits(double[] query, double level) {
        TextbookKernel kernel = regression.kernelAt.apply(query);
        double h = kernel.bandwidth(0);
        TextbookKernel pilot = pilots.pilotKernel(query);
        double[] y = regression.observed.y;
        double m = regression.fit(query);
        double slope = dot(pilots.sharedCubic(query).weights(1), y);
        double curvature = 2 * dot(pilots.sharedCubic(query).weights(2), y);
        double[] seen = density(pilot, query, regression.observed.x);
        double[] all = density(pilot, query, regression.x);
        double w = seen[0];
        double f = all[0];

        double first = 0.5 * h * h * variance * (curvature * w + 2 * slope * seen[1]) / w;
        double second = 0.5 * h * h * variance * (curvature * f + 2 * slope * all[1]) / f;
        for (int c = 1; c < query.length; c++) {
            for (double other : Arrays.stream(regression.x[c]).distinct().toArray()) {
                double[] neighbour = query.clone();
                neighbour[c] = other;
                double neighbourSeen = density(pilot, neighbour, regression.observed.x)[0];
                if (other != query[c] && !Double.isNaN(regression.fit(neighbour))) {
                    double pull = kernel.weight(c, query[c], other) * (regression.fit(neighbour) - m);
                    first += pull * neighbourSeen / w;
                    second += pull * density(pilot, neighbour, regression.x)[0] / f;
                }
            }
        }
        double bias = imputed ? (f - w) / f * first + second : first;

        double sigmaSquared = pilots.pooledAverage(query).fit(squares);
        double v = imputed
                ? sigmaSquared / (f * f) * (roughness * w + 2 * twice * (f - w) + thrice * (f - w) * (f - w) / w)
                : roughness * sigmaSquared / w;
        double range = Arrays.stream(regression.x[0]).max().orElseThrow()
                - Arrays.stream(regression.x[0]).min().orElseThrow();
        double root = Math.sqrt(-2 * Math.log(h / range));
        double a = Math.log(Math.sqrt(slopeRoughness / roughness) / (2 * Math.PI));
        double z = Math.log(Math.log(Math.pow(level, -0.5)));
        double halfWidth = (root + (a - z) / root) * Math.sqrt(v / (regression.w.length * h));
        double center = m - bias;
        return new double[] {center - halfWidth, center + halfWidth};
    }

    /** The biweight density of these rows within the query's cell, per row of the whole sample, and its slope. */
    private double[] density(TextbookKernel pilot, double[] query, double[][] rows) {
        double[] sums = new double[2];
        for (int j = 0; j < rows[0].length; j++) {
            double weight = 1.0 / regression.w.length;
            for (int c = 0; c < query.length; c++) {
                weight *= pilot.weight(c, query[c], rows[c][j]);
            }
            sums[0] += weight;
            sums[1] += 7 * weight * (rows[0][j] - query[0]) / Math.pow(pilot.bandwidth(0), 2);
        }
        return sums;
    }
}
