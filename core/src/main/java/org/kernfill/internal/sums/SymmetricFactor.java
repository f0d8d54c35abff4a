package org.kernfill.internal.sums;

import java.util.Arrays;
import org.kernfill.internal.kernel.Profile;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;

/** A Gaussian or compact kernel, or its derivative in the query. */
final class SymmetricFactor extends Factor {
    final double bandwidth;
    final boolean gaussian;
    /** The log weight is this times (t − x)². */
    final double curvature;

    private final Profile profile;
    private final double[] evenTerms;

    SymmetricFactor(double[] column, int size, double bandwidth, boolean gaussian, Profile profile) {
        super(column, size);
        this.bandwidth = bandwidth;
        this.gaussian = gaussian;
        this.profile = profile;
        curvature = gaussian ? -0.5 / (bandwidth * bandwidth) : 0;
        evenTerms = Arrays.copyOf(profile.right(), (profile.degree() + 2) & -2);
    }

    @Override
    boolean aim(double query) {
        x = query;
        return true;
    }

    @Override
    double log(int donor) {
        double distance = column[donor] - x;
        return curvature * distance * distance;
    }

    /** A row adds its Gaussian terms three at a time instead. */
    @Override
    void addLogs(Loops loops, double[] in, double[] out, int count, int from) {
        loops.addSquares1(in, out, count, from, new double[][] {column}, new double[] {x, curvature * Exp2.PER_NAT});
    }

    boolean hasPolynomial() {
        return !gaussian || profile.degree() > 0;
    }

    /** Writes in times the profile. */
    void multiply(Loops loops, double[] in, double[] out, int count, int from, double[] scratch) {
        if (gaussian) {
            loops.offsets(scratch, count, from, column, x, 1 / bandwidth);
            loops.polynomial(scratch, scratch, count, evenTerms, 0, evenTerms.length);
            loops.multiply(in, out, count, 0, scratch);
        } else if (profile.isSlope()) {
            for (int j = 0; j < count; j++) {
                out[j] = in[j] * profile.at(column[from + j] - x, bandwidth);
            }
        } else if (profile.includesEdge()) {
            loops.multiplyBox(in, out, count, from, column, x, bandwidth);
        } else {
            loops.multiplyCompact(in, out, count, from, column, x, bandwidth, profile.edgeForm());
        }
    }

    @Override
    int peak() {
        return firstAtLeast(x, 0);
    }

    /** The least t − x in a compact kernel's window. */
    double startDistance() {
        return profile.includesEdge() ? -bandwidth : Math.nextUp(-bandwidth);
    }

    /** The least t − x past a compact kernel's window. */
    double endDistance() {
        return profile.includesEdge() ? Math.nextUp(bandwidth) : bandwidth;
    }

    @Override
    int windowStart(double depth) {
        return firstAtLeast(x, gaussian ? -bandwidth * Math.sqrt(2 * depth) : startDistance());
    }

    @Override
    int windowEnd(double depth) {
        return firstAtLeast(x, gaussian ? bandwidth * Math.sqrt(2 * depth) : endDistance());
    }

    @Override
    double[] statistic() {
        return column;
    }

    @Override
    double tiltBetween(double from, double to) {
        return -2 * curvature * (to - from);
    }

    @Override
    double spread(double low, double high) {
        double widths = (high - low) / bandwidth;
        return widths * widths;
    }

    @Override
    Profile profile() {
        return profile;
    }
}
