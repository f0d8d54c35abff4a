package org.kernfill.internal.engine.weights;

import java.util.List;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricFamily;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricShape;
import org.kernfill.internal.engine.kernel.asymmetric.Feature;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;

/**
 * An asymmetric kernel with the roles exchanged: each donor is a kernel's centre, and the query is the point where all
 * those kernels are read. It is an exponential family too, so every path serves it.
 */
final class TransposedWeights extends TermWeights {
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

    private final AsymmetricFamily family;
    private AsymmetricShape kernel;
    private final Centres all;
    private final double[] values;

    /** For no donors. */
    TransposedWeights(AsymmetricFamily family) {
        this(family, new Centres(family.at(1), new double[0], 1));
    }

    TransposedWeights(AsymmetricFamily family, Centres all) {
        super(family, 1);
        this.family = family;
        kernel = family.at(1);
        this.all = all;
        values = new double[kernel.features().size()];
    }

    @Override
    public boolean setQuery(double query, double h) {
        kernel = h == bandwidth ? kernel : family.at(h);
        x = query;
        bandwidth = h;
        for (int f = 0; f < values.length && size > 0; f++) {
            values[f] = kernel.features().get(f).of(query, all.unit);
        }
        return true;
    }

    @Override
    public double logAt(double t, double distance) {
        return kernel.setQuery(t) ? kernel.logRelative(x) : KernelShape.NONE;
    }

    /** The kernels that have no weight anywhere are those of the smallest donors. */
    @Override
    double side(double t) {
        return kernel.setQuery(t) ? kernel.mode() - x : -1;
    }

    @Override
    public double log(int donor) {
        if (all.narrow[donor]) {
            return super.log(donor);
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
            super.addLogs(loops, in, out, count, from);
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
