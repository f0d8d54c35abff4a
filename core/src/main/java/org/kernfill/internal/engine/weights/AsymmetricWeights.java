package org.kernfill.internal.engine.weights;

import java.util.List;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricFamily;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricShape;
import org.kernfill.internal.engine.kernel.asymmetric.Feature;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.OrderedDonors;

/** An asymmetric kernel, whose log weight is linear in two or three features that each donor computes once. */
final class AsymmetricWeights extends TermWeights {
    /** Past this size of its terms, rounding in the features would cost a weight more than 1e-11. */
    static final double LARGEST_TERMS = 4e4;

    private final AsymmetricFamily family;
    private final List<Feature> features;

    /** The donors' features two at a time, and for each the query's centre and slope. */
    private double[][][] columns = {};

    private final double[][] coefficients;
    private double[] statistic = {};
    private double unit = 1;
    private AsymmetricShape kernel;
    private boolean possible;
    private boolean narrow;

    AsymmetricWeights(AsymmetricFamily family, int power) {
        super(family, power);
        this.family = family;
        kernel = family.at(1);
        features = kernel.features();
        coefficients = new double[(features.size() + 1) / 2][4];
    }

    @Override
    void meet(OrderedDonors donors, int term) {
        super.meet(donors, term);
        unit = donors.typical(term);
        statistic = donors.feature(term, kernel.statistic());
        columns = new double[coefficients.length][2][];
        for (int f = 0; f < 2 * columns.length; f++) {
            columns[f / 2][f % 2] = f < features.size() ? donors.feature(term, features.get(f)) : column;
        }
    }

    /** The size of the term slope·feature(mode), which its rounding error is proportional to. */
    static double termSize(Feature feature, double slope, double centre) {
        // A difference of values is exact where it matters, but a log is rounded even where it is near 0.
        return feature == Feature.VALUE ? 0 : Math.abs(slope) * (Math.abs(centre) + (feature == Feature.LOG ? 1 : 0));
    }

    @Override
    public boolean setQuery(double query, double h) {
        if (h == bandwidth && query == x) {
            return possible;
        }
        kernel = h == bandwidth ? kernel : family.at(h);
        x = query;
        bandwidth = h;
        possible = kernel.setQuery(query);
        if (!possible || columns.length == 0) {
            return possible;
        }
        double terms = 0;
        for (int f = 0; f < features.size(); f++) {
            double centre = features.get(f).of(kernel.mode(), unit);
            coefficients[f / 2][2 * (f % 2)] = centre;
            coefficients[f / 2][2 * (f % 2) + 1] = power * kernel.slope(f) * Exp2.PER_NAT;
            terms += termSize(features.get(f), power * kernel.slope(f), centre);
        }
        narrow = !(terms < LARGEST_TERMS);
        return true;
    }

    @Override
    public double logAt(double t, double distance) {
        return power * kernel.logRelative(t);
    }

    @Override
    public double log(int donor) {
        if (narrow) {
            return super.log(donor);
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
            super.addLogs(loops, in, out, count, from);
            return;
        }
        for (int c = 0; c < columns.length; c++) {
            loops.addLinear2(c == 0 ? in : out, out, count, from, columns[c], coefficients[c]);
        }
    }

    @Override
    double side(double t) {
        return family.isUnbounded(bandwidth) ? 1 : t - kernel.mode();
    }

    @Override
    public double[] statistic() {
        return statistic;
    }

    @Override
    public double parameterBetween(double from, double to) {
        return power * (kernel.parameter(to) - kernel.parameter(from));
    }

    @Override
    public double spread(double low, double high) {
        return power * spread(kernel, low, high);
    }

    static double spread(AsymmetricShape kernel, double low, double high) {
        if (low == high) {
            return 0;
        }
        Feature statistic = kernel.statistic();
        return Math.abs(
                (kernel.parameter(high) - kernel.parameter(low)) * (statistic.of(high, 1) - statistic.of(low, 1)));
    }
}
