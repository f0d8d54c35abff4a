package org.kernfill.internal.missing;

/** Averages under sampling weights. A value of weight zero is never read, so it may be NaN. */
public final class Weighted {
    private Weighted() {}

    public static double total(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        return total;
    }

    public static double mean(double[] values, double[] weights) {
        double total = total(weights);
        double rough = sumAbout(0, values, weights) / total;
        return rough + sumAbout(rough, values, weights) / total;
    }

    /** The standard error of {@link #mean}, which is sd/√n under equal weights; NaN with fewer than two values. */
    public static double standardError(double[] values, double[] weights) {
        double total = total(weights);
        double mean = mean(values, weights);
        double squares = 0;
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                double part = weights[i] / total * (values[i] - mean);
                squares += part * part;
                count++;
            }
        }
        return count < 2 ? Double.NaN : Math.sqrt(squares * count / (count - 1));
    }

    /** Kish's (Σw)²/Σw²: the number of equally weighted rows that would be as precise. */
    static double effectiveSize(double[] weights) {
        double total = total(weights);
        double squares = 0;
        for (double weight : weights) {
            squares += (weight / total) * (weight / total);
        }
        return 1 / squares;
    }

    private static double sumAbout(double centre, double[] values, double[] weights) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] > 0 ? weights[i] * (values[i] - centre) : 0;
        }
        return sum;
    }
}
