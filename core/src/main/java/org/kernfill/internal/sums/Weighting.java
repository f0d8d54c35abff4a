package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Family;
import org.kernfill.internal.kernel.Profile;
import org.kernfill.internal.loop.Loops;
import org.kernfill.kernel.Kernel;

/** A layout's kernels at given bandwidths: what the workers of one run share, and make their factors from. */
final class Weighting {
    /** Donors in a tile: with its columns and buffers, about 30 kB. */
    static final int TILE = 512;

    /** Squared distances in bandwidths must stay far above the log weight that stands for none. */
    private static final double MOST_WIDTHS = 1e40;

    final Layout layout;
    final Loops loops;
    final double[] bandwidths;
    /** Whether any continuous term has an exponential part. */
    final boolean exponential;
    /** The length of a tile's buffers. */
    final int tile;

    private final Family[] families;
    private final @Nullable Profile[] profiles;
    private final TransposedFactor.@Nullable Centres[] centres;

    Weighting(Loops loops, Layout layout, double[] bandwidths) {
        this.layout = layout;
        this.loops = loops;
        this.bandwidths = bandwidths;
        tile = Math.min(TILE, Loops.padded(layout.size + 1));
        Pairs pairs = layout.pairs;
        families = new Family[bandwidths.length];
        Arrays.setAll(families, term -> KernelFacts.family(pairs.kernels.get(term)));
        profiles = new Profile[bandwidths.length];
        centres = new TransposedFactor.Centres[bandwidths.length];
        if (pairs.form != Pairs.TRANSPOSED) {
            checkDonors(pairs.kernels, bandwidths, pairs.donors);
        }
        boolean any = false;
        for (int term : pairs.continuous) {
            Family family = families[term];
            any |= !family.isCompact();
            checkTerm(term);
            if (family.isSymmetric()) {
                profiles[term] = pairs.form == term ? Profile.slopeOf(family) : Profile.of(family);
            } else if (pairs.form == Pairs.TRANSPOSED && layout.size > 0) {
                centres[term] =
                        new TransposedFactor.Centres(asymmetric(term), layout.donors[term], layout.typical(term));
            }
        }
        exponential = any;
    }

    private void checkTerm(int term) {
        double h = bandwidths[term];
        double[] column = layout.donors[term];
        double range = Math.abs(column[Math.max(0, layout.size - 1)] - column[0]);
        if (h < 1e-150 || (families[term].isGaussian() && range > MOST_WIDTHS * h)) {
            throw new InvalidInputException("bandwidth " + h + " of term " + (term + 1)
                    + " is too small to compute with; expected at least 1e-150, and 1e-40 of the term's range");
        }
        // The square of such a bandwidth overflows, which would make every weight 1.
        if (h > 1e150 && families[term].isGaussian() && Math.max(range, Math.abs(column[0])) > 1e-9 * h) {
            throw new InvalidInputException("bandwidth " + h + " of term " + (term + 1)
                    + " is too large to compute with; divide the term so that its values are below 1e140");
        }
    }

    /** Refuses a donor that would have infinite weight. */
    static void checkDonors(List<Kernel> kernels, double[] bandwidths, Rows donors) {
        for (int term = 0; term < bandwidths.length; term++) {
            if (bandwidths[term] > 1 && KernelFacts.family(kernels.get(term)).isCls()) {
                for (int row = 0; row < donors.size(); row++) {
                    if (donors.column(term)[row] == 0 && donors.weights()[row] > 0) {
                        throw new InvalidInputException("bandwidth " + bandwidths[term] + " of term " + (term + 1)
                                + " gives a donor at 0 infinite weight under the "
                                + kernels.get(term).name()
                                + " kernel; expected at most 1");
                    }
                }
            }
        }
    }

    private AsymmetricKernel asymmetric(int term) {
        return asymmetric(layout.pairs.kernels.get(term), bandwidths[term]);
    }

    static AsymmetricKernel asymmetric(Kernel kernel, double bandwidth) {
        return AsymmetricKernel.of(KernelFacts.family(kernel), bandwidth, kernel.epsilon(bandwidth));
    }

    Family family(int term) {
        return families[term];
    }

    /** A new factor for a continuous term. */
    Factor factor(int term) {
        double[] column = layout.donors[term];
        Profile profile = profiles[term];
        if (profile != null) {
            return new SymmetricFactor(column, layout.size, bandwidths[term], families[term].isGaussian(), profile);
        }
        TransposedFactor.Centres all = centres[term];
        return all == null
                ? new AsymmetricFactor(asymmetric(term), layout, term)
                : new TransposedFactor(asymmetric(term), all, column, layout.size);
    }

    /** Whether a window along the lead term bounds the rest: no other term's weight may pass its peak. */
    boolean allowsWindows() {
        for (int term : layout.pairs.continuous) {
            boolean unbounded = families[term].isCls() && bandwidths[term] > 1;
            if (unbounded && (term != layout.lead || layout.pairs.form == Pairs.TRANSPOSED)) {
                return false;
            }
        }
        return layout.lead >= 0;
    }
}
