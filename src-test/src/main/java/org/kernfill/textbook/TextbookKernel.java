package org.kernfill.textbook;

import java.util.Locale;

/**
 * A product kernel, straight from its definitions. Terms are named as on the command line, or {@code factor:LEVELS},
 * {@code ordered} and {@code gamma-cls:EPSILON}. Columns are indexed by term and then by row.
 */
public final class TextbookKernel {
    private enum Kind {
        UNIFORM,
        TRIANGULAR,
        EPANECHNIKOV,
        BIWEIGHT,
        TRIWEIGHT,
        TRICUBE,
        EPANECHNIKOV4,
        BIWEIGHT4,
        GAUSSIAN,
        GAUSSIAN4,
        GAMMA,
        GAMMA_MODIFIED,
        GAMMA_CLS,
        GAMMA_CLS0,
        INVERSE_GAUSSIAN,
        RECIPROCAL_INVERSE_GAUSSIAN,
        BETA,
        FACTOR,
        ORDERED
    }

    private static final double NONE = Double.NEGATIVE_INFINITY;
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private static final double STIRLING_FROM = 15;

    private final String[] names;
    private final Kind[] kinds;
    private final double[] parameters;
    private final double[] bandwidths;

    public TextbookKernel(String[] names, double... bandwidths) {
        this.names = names.clone();
        this.bandwidths = bandwidths.clone();
        kinds = new Kind[names.length];
        parameters = new double[names.length];
        for (int c = 0; c < names.length; c++) {
            String[] parts = names[c].split(":", -1);
            kinds[c] = Kind.valueOf(parts[0].toUpperCase(Locale.ROOT).replace('-', '_'));
            double usual = kinds[c] == Kind.GAMMA_CLS ? bandwidths[c] * bandwidths[c] : 0;
            parameters[c] = parts.length > 1 ? Double.parseDouble(parts[1]) : usual;
        }
    }

    /** From names with commas between them. */
    public static TextbookKernel of(String names, double... bandwidths) {
        return new TextbookKernel(names.split(",", -1), bandwidths);
    }

    public int terms() {
        return kinds.length;
    }

    public String name(int term) {
        return names[term];
    }

    public double bandwidth(int term) {
        return bandwidths[term];
    }

    public boolean isDiscrete(int term) {
        return kinds[term] == Kind.FACTOR || kinds[term] == Kind.ORDERED;
    }

    public TextbookKernel withBandwidths(double... others) {
        return new TextbookKernel(names, others);
    }

    /** The same product with the parents of the kernels of order 4. */
    public TextbookKernel order2() {
        String[] parents = names.clone();
        for (int c = 0; c < parents.length; c++) {
            parents[c] = names[c].replaceFirst("^([a-z]+)4$", "$1");
        }
        return new TextbookKernel(parents, bandwidths);
    }

    /** One term's weight. */
    public double weight(int term, double x, double t) {
        return polynomial(term, x, t) * Math.exp(logConstant(term, x) + exponent(term, x, t));
    }

    /**
     * Writes the weights of one query, times the row weights, and returns the log of what they were divided by: the
     * largest exponential part among the donors that count. The donor {@code excluded}, if not −1, gets no weight.
     */
    public double row(double[] query, double[][] donors, double[] rowWeights, int excluded, double[] out) {
        double[] logs = new double[rowWeights.length];
        System.arraycopy(rowWeights, 0, out, 0, rowWeights.length);
        if (excluded >= 0) {
            out[excluded] = 0;
        }
        for (int c = 0; c < kinds.length; c++) {
            applyTerm(c, query[c], donors[c], logs, out);
        }
        double largest = NONE;
        for (int j = 0; j < rowWeights.length; j++) {
            out[j] = logs[j] == NONE ? 0 : out[j];
            largest = out[j] != 0 && logs[j] > largest ? logs[j] : largest;
        }
        if (largest == NONE) {
            return 0;
        }
        for (int j = 0; j < rowWeights.length; j++) {
            if (out[j] != 0 && logs[j] != largest) {
                out[j] *= Math.exp(logs[j] - largest);
            }
        }
        for (int c = 0; c < kinds.length; c++) {
            largest += logConstant(c, query[c]);
        }
        return largest;
    }

    /** The kernels that benchmarks use have loops of their own, so that the reference is not slow for being general. */
    private void applyTerm(int c, double x, double[] t, double[] logs, double[] factors) {
        double h = bandwidths[c];
        switch (kinds[c]) {
            case GAUSSIAN -> {
                double inverse = 1 / h;
                for (int j = 0; j < logs.length; j++) {
                    double u = (t[j] - x) * inverse;
                    logs[j] -= 0.5 * u * u;
                }
            }
            case FACTOR -> {
                double match = polynomial(c, 0, 0);
                double mismatch = polynomial(c, 0, 1);
                for (int j = 0; j < logs.length; j++) {
                    factors[j] *= t[j] == x ? match : mismatch;
                }
            }
            case GAMMA, GAMMA_MODIFIED, GAMMA_CLS, GAMMA_CLS0 -> {
                double shape = shape(c, x);
                double scale = scale(c, x);
                for (int j = 0; j < logs.length; j++) {
                    logs[j] += gammaExponent(shape, scale, t[j]);
                }
            }
            case UNIFORM, TRIANGULAR, EPANECHNIKOV, BIWEIGHT, TRIWEIGHT, TRICUBE, EPANECHNIKOV4 -> {
                for (int j = 0; j < logs.length; j++) {
                    factors[j] = Math.abs(t[j] - x) > h ? 0 : factors[j] * polynomial(c, x, t[j]);
                }
            }
            default -> {
                for (int j = 0; j < logs.length; j++) {
                    factors[j] *= polynomial(c, x, t[j]);
                    logs[j] += exponent(c, x, t[j]);
                }
            }
        }
    }

    /** One row of the columns. */
    public static double[] point(double[][] columns, int row) {
        double[] point = new double[columns.length];
        for (int c = 0; c < point.length; c++) {
            point[c] = columns[c][row];
        }
        return point;
    }

    private double polynomial(int c, double x, double t) {
        double h = bandwidths[c];
        double u = Math.abs(t - x) / h;
        double square = Math.max(0, (1 - u) * (1 + u));
        double cube = Math.max(0, (1 - u) * (1 + u + u * u));
        return switch (kinds[c]) {
            case UNIFORM -> u <= 1 ? 0.5 : 0;
            case TRIANGULAR -> Math.max(0, 1 - u);
            case EPANECHNIKOV -> 0.75 * square;
            case BIWEIGHT -> 15.0 / 16 * square * square;
            case TRIWEIGHT -> 35.0 / 32 * square * square * square;
            case TRICUBE -> 70.0 / 81 * cube * cube * cube;
            case EPANECHNIKOV4 -> 15.0 / 32 * (3 - 7 * u * u) * square;
            case BIWEIGHT4 -> 105.0 / 64 * (1 - 3 * u * u) * square * square;
            case GAUSSIAN4 -> (3 - u * u) / 2;
            case FACTOR -> parameters[c] == 1 ? 1 : t == x ? 1 - h : h / (parameters[c] - 1);
            default -> 1;
        };
    }

    /** The part of the log weight that depends on the donor. */
    private double exponent(int c, double x, double t) {
        double h = bandwidths[c];
        return switch (kinds[c]) {
            case GAUSSIAN, GAUSSIAN4 -> -0.5 * ((t - x) / h) * ((t - x) / h);
            case GAMMA, GAMMA_MODIFIED, GAMMA_CLS, GAMMA_CLS0 -> gammaExponent(shape(c, x), scale(c, x), t);
            case INVERSE_GAUSSIAN ->
                x == 0 || t == 0 ? NONE : -1.5 * Math.log(t) - (t - x) * (t - x) / (2 * h * x * x * t);
            case RECIPROCAL_INVERSE_GAUSSIAN ->
                x <= h || t == 0 ? NONE : -0.5 * Math.log(t) - (t - x + h) * (t - x + h) / (2 * h * t);
            case BETA -> timesLog(x / h, t) + timesLog((1 - x) / h, 1 - t);
            case ORDERED -> timesLog(Math.abs(t - x), h);
            default -> 0;
        };
    }

    private double logConstant(int c, double x) {
        double h = bandwidths[c];
        return switch (kinds[c]) {
            case GAUSSIAN, GAUSSIAN4 -> -LOG_ROOT_TWO_PI - Math.log(h);
            case GAMMA, GAMMA_MODIFIED, GAMMA_CLS, GAMMA_CLS0 -> gammaConstant(shape(c, x), scale(c, x));
            case INVERSE_GAUSSIAN, RECIPROCAL_INVERSE_GAUSSIAN -> -LOG_ROOT_TWO_PI - 0.5 * Math.log(h);
            case BETA -> logGamma(1 / h + 2) - logGamma(x / h + 1) - logGamma((1 - x) / h + 1);
            case FACTOR, ORDERED -> 0;
            default -> -Math.log(h);
        };
    }

    /** The log density less its value at the mean. Written about 0, its terms would cancel at large shapes. */
    private static double gammaExponent(double shape, double scale, double t) {
        double ratio = t / (shape * scale);
        return scale == 0 ? NONE : timesLog(shape - 1, ratio) - shape * (ratio - 1);
    }

    /** The log density at the mean. */
    private static double gammaConstant(double shape, double scale) {
        if (scale == 0) {
            return 0;
        }
        if (shape < STIRLING_FROM) {
            return (shape - 1) * Math.log(shape) - shape - logGamma(shape) - Math.log(scale);
        }
        return -0.5 * Math.log(shape) - LOG_ROOT_TWO_PI - stirlingSeries(shape) - Math.log(scale);
    }

    private double shape(int c, double x) {
        double h = bandwidths[c];
        return switch (kinds[c]) {
            case GAMMA -> x / h + 1;
            case GAMMA_MODIFIED -> x >= 2 * h ? x / h : (x / h) * (x / h) / 4 + 1;
            default -> 1 / (h * h);
        };
    }

    private double scale(int c, double x) {
        double h = bandwidths[c];
        return kinds[c] == Kind.GAMMA || kinds[c] == Kind.GAMMA_MODIFIED ? h : h * h * (x + parameters[c]);
    }

    private static double timesLog(double power, double value) {
        return power == 0 ? 0 : power * Math.log(value);
    }

    /** The log of the gamma function, by Stirling's series once the recurrence has made its argument large. */
    public static double logGamma(double value) {
        double z = value;
        double product = 1;
        for (; z < STIRLING_FROM; z++) {
            product *= z;
        }
        return (z - 0.5) * Math.log(z) - z + LOG_ROOT_TWO_PI + stirlingSeries(z) - Math.log(product);
    }

    private static double stirlingSeries(double z) {
        double r = 1 / (z * z);
        return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / z;
    }
}
