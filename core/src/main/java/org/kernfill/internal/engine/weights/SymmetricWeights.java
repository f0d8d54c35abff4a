package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.loop.Loops;

/** A Gaussian or compact kernel, its square, or its derivative in the query. */
public final class SymmetricWeights extends TermWeights {
    final boolean gaussian;

    /** The log weight is this times (t − x)². */
    double curvature;

    private final Profile profile;

    private final double[] evenTerms;

    SymmetricWeights(ContinuousFamily family, Profile profile, int power) {
        super(family, power);
        this.profile = profile;

        gaussian = !profile.isCompact();
        evenTerms = Arrays.copyOf(profile.right(), (profile.degree() + 2) & -2);
    }

    @Override
    public boolean setQuery(double query, double h) {
        x = query;
        if (h != bandwidth) {
            bandwidth = h;
            curvature = gaussian ? -0.5 * power / (h * h) : 0;
        }
        return true;
    }

    @Override
    public double logAt(double t, double distance) {
        return curvature * distance * distance;
    }

    /** Writes in times the profile, for donors whose values are in this column. */
    public void multiply(
            Loops loops, double[] in, double[] out, int count, int from, double[] values, double[] scratch) {
        Profile root = profile.root();
        if (gaussian) {
            loops.offsets(scratch, count, from, values, x, 1 / bandwidth);
            loops.polynomial(scratch, scratch, count, evenTerms, 0, evenTerms.length);
            loops.multiply(in, out, count, 0, scratch);
        } else if (profile.isSlope()) {
            for (int j = 0; j < count; j++) {
                out[j] = in[j] * profile.at(values[from + j] - x, bandwidth);
            }
        } else if (profile.includesEdge()) {
            loops.multiplyBox(in, out, count, from, values, x, bandwidth);
        } else if (root == null) {
            loops.multiplyCompact(in, out, count, from, values, x, bandwidth, profile.edgeForm());
        } else {
            loops.multiplyCompact(in, out, count, from, values, x, bandwidth, root.edgeForm());
            loops.multiplyCompact(out, out, count, from, values, x, bandwidth, root.edgeForm());
        }
    }

    @Override
    double side(double t) {
        return t - x;
    }

    /** The least t − x in a compact kernel's window. */
    public double startDistance() {
        return profile.includesEdge() ? -bandwidth : Math.nextUp(-bandwidth);
    }

    /** The least t − x past a compact kernel's window. */
    public double endDistance() {
        return profile.includesEdge() ? Math.nextUp(bandwidth) : bandwidth;
    }

    @Override
    boolean precedesWindow(int donor, double cutoff) {
        return gaussian ? super.precedesWindow(donor, cutoff) : column[donor] - x < startDistance();
    }

    @Override
    boolean followsWindow(int donor, double cutoff) {
        return gaussian ? super.followsWindow(donor, cutoff) : column[donor] - x >= endDistance();
    }

    @Override
    public double[] statistic() {
        return column;
    }

    @Override
    public double parameterBetween(double from, double to) {
        return -2 * curvature * (to - from);
    }

    @Override
    public double spread(double low, double high) {
        double widths = (high - low) / bandwidth;
        return power * widths * widths;
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public double largestProfile(double distance) {
        return gaussian ? profile.growth(distance / bandwidth) : profile.isSlope() ? profile.growth(1) : 1;
    }
}
