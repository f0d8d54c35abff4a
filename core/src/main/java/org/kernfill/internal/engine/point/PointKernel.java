package org.kernfill.internal.engine.point;

import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.kernel.Kernel;

/**
 * One term's weight for one query, relative to its peak, as a power of 2 times a polynomial factor. Logs here are to
 * base 2. For one thread.
 */
abstract class PointKernel {
    /** No box is interpolated that is longer than this many kernel widths. */
    private static final double LONGEST_BOX = 4;

    final Loops loops;
    double x;
    double h = Double.NaN;

    private PointKernel(Loops loops) {
        this.loops = loops;
    }

    static PointKernel of(Loops loops, Kernel kernel) {
        KernelFamily family = Terms.family(kernel);
        if (family instanceof DiscreteFamily discrete) {
            return new Discrete(loops, discrete);
        }
        return family instanceof SymmetricFamily symmetric
                ? new Symmetric(loops, symmetric)
                : new Asymmetric(loops, (ContinuousFamily) family);
    }

    /** Returns false if no donor can have weight for this query. */
    abstract boolean setQuery(double query, double bandwidth);

    /** The natural log of the weight at the peak. */
    abstract double logPeak();

    /** The log for a donor at t, which lies this far from the query; the distance keeps digits that t may lack. */
    abstract double log(double t, double distance);

    /** The largest log of any donor in a range; {@link KernelShape#NONE} or less if none has weight. */
    abstract double largestLog(double low, double high);

    /** Adds the logs of some donors to {@code logs}, and multiplies {@code factors} by their factors. */
    abstract void weigh(double[] column, int from, int count, double[] logs, double[] factors);

    boolean hasFactor() {
        return false;
    }

    double factor(double distance) {
        return 1;
    }

    /** Bounds on the factor's absolute value in a range. */
    double largestFactor(double low, double high) {
        return 1;
    }

    double smallestFactor(double low, double high) {
        return 1;
    }

    /** Whether the weight is so smooth on a range that the error of interpolating it can be judged from the nodes. */
    boolean isSmoothOn(double low, double high) {
        return low == high;
    }

    /** The share of the largest weight in a range that rounding a distance can cost, beyond the usual. */
    double roundingOn(double low, double high) {
        return 0;
    }

    final double nearest(double low, double high) {
        return x < low ? low - x : x > high ? x - high : 0;
    }

    final double farthest(double low, double high) {
        return Math.max(high - x, x - low);
    }

    /** A kernel whose shape is kept from one query to the next while the bandwidth stays. */
    private abstract static class Shaped extends PointKernel {
        private final KernelFamily family;
        KernelShape shape;

        Shaped(Loops loops, KernelFamily family) {
            super(loops);
            this.family = family;
            shape = family.at(0.5);
        }

        @Override
        final boolean setQuery(double query, double bandwidth) {
            x = query;
            if (bandwidth != h) {
                h = bandwidth;
                shape = family.at(bandwidth);
                onBandwidth();
            }
            return shape.setQuery(query);
        }

        void onBandwidth() {}

        @Override
        final double logPeak() {
            return shape.logPeak();
        }
    }

    private static final class Discrete extends Shaped {
        private final DiscreteFamily levels;
        private double logStep;

        Discrete(Loops loops, DiscreteFamily levels) {
            super(loops, levels);
            this.levels = levels;
        }

        @Override
        void onBandwidth() {
            logStep = Math.max(KernelShape.NONE, Exp2.PER_NAT * Math.log(levels.step(h)));
        }

        @Override
        double log(double t, double distance) {
            return levels.distance(x, t) * logStep;
        }

        @Override
        double largestLog(double low, double high) {
            return Math.min(levels.largestDistance(), nearest(low, high)) * logStep;
        }

        @Override
        void weigh(double[] column, int from, int count, double[] logs, double[] factors) {
            loops.addDistances(logs, logs, count, from, column, x, levels.largestDistance(), logStep);
        }
    }

    private static final class Symmetric extends Shaped {
        private static final double PER_BANDWIDTH = Math.sqrt(0.5 * Exp2.PER_NAT);

        private final Profile profile;

        private final double[][] columns = new double[1][];
        private final double[][] offsets = new double[1][0];
        private final double[] query = new double[2];
        private double curvature;

        Symmetric(Loops loops, SymmetricFamily family) {
            super(loops, family);
            profile = family.profile();
        }

        @Override
        void onBandwidth() {
            curvature = profile.isCompact() ? 0 : -0.5 * Exp2.PER_NAT / (h * h);
        }

        @Override
        double log(double t, double distance) {
            return curvature * distance * distance;
        }

        @Override
        double largestLog(double low, double high) {
            double distance = nearest(low, high);
            return profile.isCompact() && !isInside(distance) ? KernelShape.NONE : curvature * distance * distance;
        }

        @Override
        void weigh(double[] column, int from, int count, double[] logs, double[] factors) {
            if (profile.includesEdge()) {
                loops.multiplyBox(factors, factors, count, from, column, x, h);
            } else if (profile.isCompact()) {
                loops.multiplyCompact(factors, factors, count, from, column, x, h, profile.edgeForm());
            } else {
                columns[0] = column;
                query[0] = x;
                query[1] = PER_BANDWIDTH / h;
                offsets[0] = offsets[0].length < count ? new double[logs.length] : offsets[0];
                loops.pack(logs, logs, count, from, columns, query, offsets);
                for (int j = 0; j < count && hasFactor(); j++) {
                    factors[j] *= profile.at(column[from + j] - x, h);
                }
            }
        }

        @Override
        boolean hasFactor() {
            return !profile.isPlainGaussian();
        }

        @Override
        double factor(double distance) {
            return hasFactor() ? profile.at(distance, h) : 1;
        }

        @Override
        double largestFactor(double low, double high) {
            return profile.isCompact() || !hasFactor() ? 1 : profile.growth(farthest(low, high) / h);
        }

        @Override
        double smallestFactor(double low, double high) {
            return hasFactor() ? profile.smallest((low - x) / h, (high - x) / h) : 1;
        }

        @Override
        boolean isSmoothOn(double low, double high) {
            return profile.isCompact()
                    ? isInside(farthest(low, high)) && (profile.isOnePiece() || low >= x || high <= x)
                    : high - low <= LONGEST_BOX * h;
        }

        /** Near the window's edge the weight is a power of what is left of the bandwidth. */
        @Override
        double roundingOn(double low, double high) {
            return profile.isCompact() && !profile.includesEdge() && low < high
                    ? profile.degree() * Math.ulp(h) / (h - nearest(low, high))
                    : 0;
        }

        private boolean isInside(double distance) {
            return distance < h || (distance == h && profile.includesEdge());
        }
    }

    private static final class Asymmetric extends Shaped {
        private final ContinuousFamily density;

        Asymmetric(Loops loops, ContinuousFamily density) {
            super(loops, density);
            this.density = density;
        }

        @Override
        double log(double t, double distance) {
            return Exp2.PER_NAT * shape.logRelative(t);
        }

        @Override
        double largestLog(double low, double high) {
            return log(density.isUnbounded(h) ? low : Math.max(low, Math.min(high, shape.mode())), 0);
        }

        @Override
        void weigh(double[] column, int from, int count, double[] logs, double[] factors) {
            for (int j = 0; j < count; j++) {
                logs[j] += log(column[from + j], 0);
            }
        }

        /** The weight has a singularity at each end of the support, which the range must keep clear of. */
        @Override
        boolean isSmoothOn(double low, double high) {
            double margin = (high - low) / 2;
            return high - low <= LONGEST_BOX * density.standardDeviation(h, x)
                    && density.supportProblem(low - margin) == null
                    && density.supportProblem(high + margin) == null;
        }
    }
}
