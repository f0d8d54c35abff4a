package org.kernfill.internal.engine.weights;

import java.util.List;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricShape;
import org.kernfill.internal.engine.kernel.asymmetric.Feature;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;

/**
 * An asymmetric kernel with the roles exchanged: each donor is a kernel's centre, and the query is the point where all
 * those kernels are read. It is an exponential family too, so every path serves it.
 */
final class TransposedWeights extends AsymmetricTerm {
    /** The kernels of all donors, shared among workers. No donor's window may be empty. */
    static final class Centres {
        private final double[][] slopes;
        private final double[][] centres;
        private final double[] modes;
        private final double[] parameters;
        private final boolean[] narrow;
        private final boolean anyNarrow;
        private final double unit;

        Centres(AsymmetricShape kernel, double[] column, double unit) {
            this.unit = unit;
            List<Feature> features = kernel.features();
            slopes = new double[features.size()][column.length];
            centres = new double[features.size()][column.length];
            modes = new double[column.length];
            parameters = new double[column.length];
            narrow = new boolean[column.length];
            boolean any = false;
            for (int j = 0; j < column.length; j++) {
                kernel.setQuery(column[j]);
                modes[j] = kernel.mode();
                parameters[j] = kernel.parameter(column[j]);
                double terms = 0;
                for (int f = 0; f < features.size(); f++) {
                    slopes[f][j] = kernel.slope(f) * Exp2.PER_NAT;
                    centres[f][j] = features.get(f).of(modes[j], unit);
                    terms += AsymmetricWeights.termSize(features.get(f), kernel.slope(f), centres[f][j]);
                }
                narrow[j] = !(terms < AsymmetricWeights.LARGEST_TERMS);
                any |= narrow[j];
            }
            anyNarrow = any;
        }
    }

    private final AsymmetricShape kernel;
    private final Centres all;
    private final double[] values;

    TransposedWeights(AsymmetricShape kernel, Centres all, double[] column, int size) {
        super(column, size);
        this.kernel = kernel;
        this.all = all;
        values = new double[kernel.features().size()];
    }

    @Override
    public boolean setQuery(double query, double bandwidth) {
        x = query;
        for (int f = 0; f < values.length; f++) {
            values[f] = kernel.features().get(f).of(query, all.unit);
        }
        return true;
    }

    @Override
    public double log(int donor) {
        if (all.narrow[donor]) {
            kernel.setQuery(column[donor]);
            return kernel.logRelative(x);
        }
        double sum = 0;
        for (int f = 0; f < values.length; f++) {
            sum += all.slopes[f][donor] * (values[f] - all.centres[f][donor]);
        }
        return sum * (1 / Exp2.PER_NAT);
    }

    @Override
    void addLogs(Loops loops, double[] in, double[] out, int count, int from) {
        if (all.anyNarrow && hasNarrow(from, count)) {
            for (int j = 0; j < count; j++) {
                out[j] = in[j] + log(from + j) * Exp2.PER_NAT;
            }
            return;
        }
        for (int f = 0; f < values.length; f++) {
            loops.addBilinear(f == 0 ? in : out, out, count, from, all.slopes[f], all.centres[f], values[f]);
        }
    }

    private boolean hasNarrow(int from, int count) {
        for (int j = from; j < from + count; j++) {
            if (all.narrow[j]) {
                return true;
            }
        }
        return false;
    }

    @Override
    boolean isPastPeak(int donor) {
        return all.modes[donor] >= x;
    }

    @Override
    public double[] statistic() {
        return all.parameters;
    }

    @Override
    public double parameterBetween(double from, double to) {
        return kernel.statistic().of(to, all.unit) - kernel.statistic().of(from, all.unit);
    }

    @Override
    public double spread(double low, double high) {
        return AsymmetricWeights.spread(kernel, low, high);
    }
}
