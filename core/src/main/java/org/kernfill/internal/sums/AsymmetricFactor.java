package org.kernfill.internal.sums;

import java.util.List;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;

/** An asymmetric kernel, whose log weight is linear in two or three features that each donor computes once. */
final class AsymmetricFactor extends Factor {
    /** Past this size of its terms, rounding in the features would cost a weight more than 1e-11. */
    static final double LARGEST_TERMS = 4e4;

    private final AsymmetricKernel kernel;
    private final Layout layout;
    private final int term;
    private final List<Feature> features;
    private final double unit;
    /** Features two at a time, and for each the query's centre and slope. */
    private final double[][][] columns;

    private final double[][] coefficients;
    private boolean narrow;

    AsymmetricFactor(AsymmetricKernel kernel, Layout layout, int term) {
        super(layout.donors[term], layout.size);
        this.kernel = kernel;
        this.layout = layout;
        this.term = term;
        features = kernel.features();
        unit = layout.typical(term);
        int couples = (features.size() + 1) / 2;
        columns = new double[couples][2][];
        coefficients = new double[couples][4];
        for (int f = 0; f < 2 * couples; f++) {
            columns[f / 2][f % 2] = f < features.size() ? layout.feature(term, features.get(f)) : column;
        }
    }

    /** The size of the term slope·feature(mode), which its rounding error is proportional to. */
    static double termSize(Feature feature, double slope, double centre) {
        // A difference of values is exact where it matters, but a log is rounded even where it is near 0.
        return feature == Feature.VALUE ? 0 : Math.abs(slope) * (Math.abs(centre) + (feature == Feature.LOG ? 1 : 0));
    }

    @Override
    boolean aim(double query) {
        x = query;
        if (kernel.isEmpty(query)) {
            return false;
        }
        kernel.aim(query);
        double terms = 0;
        for (int f = 0; f < features.size(); f++) {
            double centre = features.get(f).of(kernel.mode(), unit);
            coefficients[f / 2][2 * (f % 2)] = centre;
            coefficients[f / 2][2 * (f % 2) + 1] = kernel.slope(f) * Exp2.PER_NAT;
            terms += termSize(features.get(f), kernel.slope(f), centre);
        }
        narrow = !(terms < LARGEST_TERMS);
        return true;
    }

    @Override
    double log(int donor) {
        if (narrow) {
            return kernel.logRelative(column[donor]);
        }
        double sum = 0;
        for (int c = 0; c < columns.length; c++) {
            double[] k = coefficients[c];
            sum += k[1] * (columns[c][0][donor] - k[0]) + k[3] * (columns[c][1][donor] - k[2]);
        }
        return sum * (1 / Exp2.PER_NAT);
    }

    @Override
    void addLogs(Loops loops, double[] in, double[] out, int count, int from) {
        if (narrow) {
            for (int j = 0; j < count; j++) {
                out[j] = in[j] + log(from + j) * Exp2.PER_NAT;
            }
            return;
        }
        for (int c = 0; c < columns.length; c++) {
            loops.addLinear2(c == 0 ? in : out, out, count, from, columns[c], coefficients[c]);
        }
    }

    @Override
    int peak() {
        return kernel.isUnbounded() ? 0 : firstAtLeast(kernel.mode(), 0);
    }

    @Override
    double[] statistic() {
        return layout.feature(term, kernel.statistic());
    }

    @Override
    double tiltBetween(double from, double to) {
        return kernel.tilt(to) - kernel.tilt(from);
    }

    @Override
    double spread(double low, double high) {
        return spread(kernel, low, high);
    }

    static double spread(AsymmetricKernel kernel, double low, double high) {
        if (low == high) {
            return 0;
        }
        Feature statistic = kernel.statistic();
        return Math.abs((kernel.tilt(high) - kernel.tilt(low)) * (statistic.of(high, 1) - statistic.of(low, 1)));
    }
}
