package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.kernel.asymmetric.AsymmetricFamily;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/** A layout's kernels at given bandwidths: what the workers of one run share, and make their weights from. */
public final class BoundKernels {
    /** Donors in a tile: with its packed rows and a group's weights, about 30 kB. */
    private static final int TILE = 256;

    /** Squared distances in bandwidths must stay far above the log weight that stands for none. */
    private static final double MOST_WIDTHS = 1e40;

    public final Layout layout;
    public final Loops loops;
    public final Bandwidths bandwidths;

    /** Whether any continuous term has an exponential part. */
    public final boolean exponential;

    /** The length of a tile's buffers. */
    public final int tile;

    /** By discrete term: the log₂ weight of a unit of distance. */
    public final double[] logSteps;

    /** Places among the continuous terms: of those with a Gaussian part, a polynomial part, or an asymmetric kernel. */
    final int[] gaussians;

    final int[] polynomials;
    final int[] asymmetric;
    final int sortedIndex;

    /** Whether a weight may be negative. */
    final boolean signed;

    /** The square root of the log₂ weight that a Gaussian term loses over one bandwidth. */
    final double perBandwidth;

    final double[] ones;
    private final double[] largestDistances;
    private final WeightForm form;
    private final @Nullable Profile[] profiles;
    private final TransposedWeights.@Nullable Centres[] centres;
    private final boolean[] unbounded;

    public BoundKernels(Loops loops, Layout layout, Bandwidths bandwidths) {
        this.layout = layout;
        this.loops = loops;
        this.bandwidths = bandwidths;
        form = layout.pairs.form;
        int terms = layout.queries.length;
        tile = Math.min(TILE, 2 * Loops.padded(layout.size / 2 + 1));
        ones = Columns.ones(tile);
        profiles = new Profile[terms];
        centres = new TransposedWeights.Centres[terms];
        unbounded = new boolean[terms];
        boolean any = false;
        for (int term : layout.pairs.continuous) {
            any |= !kernel(term).isCompact();
            for (double h : bandwidths.values(term)) {
                check(layout.pairs.prepared, term, h, !form.transposed());
                unbounded[term] |= Terms.family(kernel(term)).isUnbounded(h);
            }
            if (Terms.family(kernel(term)) instanceof SymmetricFamily symmetric) {
                Profile plain = symmetric.profile();
                profiles[term] = form.slopeTerm() == term ? plain.slope() : form.power() == 2 ? plain.squared() : plain;
            } else if (form.transposed() && layout.size > 0) {
                centres[term] = new TransposedWeights.Centres(
                        asymmetric(term).at(bandwidths.common(term)),
                        layout.donors.column(term),
                        layout.donors.typical(term));
            }
        }
        exponential = any;
        int[] continuous = layout.pairs.continuous;
        asymmetric = Columns.where(continuous.length, c -> profiles[continuous[c]] == null);
        gaussians = Columns.where(
                continuous.length,
                c -> kernel(continuous[c]).isSymmetric()
                        && !kernel(continuous[c]).isCompact());
        polynomials = Columns.where(continuous.length, c -> {
            Profile profile = profiles[continuous[c]];
            return profile != null && !profile.isPlainGaussian();
        });
        sortedIndex = Arrays.binarySearch(continuous, layout.sortTerm);
        boolean negative = form.slopeTerm() >= 0;
        for (int c : polynomials) {
            negative |= form.power() == 1
                    && !kernel(continuous[c]).equals(kernel(continuous[c]).order2());
        }
        signed = negative;
        perBandwidth = Math.sqrt(0.5 * form.power() * Exp2.PER_NAT);
        int[] discrete = layout.pairs.discrete;
        logSteps = new double[discrete.length];
        largestDistances = new double[discrete.length];
        for (int d = 0; d < discrete.length; d++) {
            DiscreteFamily family = Terms.discreteFamily(kernel(discrete[d]));
            logSteps[d] = form.power() * family.logStep(bandwidths.common(discrete[d])) * Exp2.PER_NAT;
            largestDistances[d] = family.largestDistance();
        }
    }

    /** Refuses a bandwidth that cannot be computed with, and if asked a donor that would have infinite weight. */
    public static void check(Donors donors, int term, double h, boolean asDonors) {
        Kernel kernel = donors.kernels().get(term);
        boolean gaussian = kernel.isSymmetric() && !kernel.isCompact();
        double range = donors.high(term) - donors.low(term);
        String problem = null;
        if (h < 1e-150 || (gaussian && range > MOST_WIDTHS * h)) {
            problem = "is too small to compute with; expected at least 1e-150, and 1e-40 of the term's range";
        } else if (h > 1e150 && gaussian && Math.max(range, Math.abs(donors.low(term))) > 1e-9 * h) {
            // The square of such a bandwidth overflows, which would make every weight 1.
            problem = "is too large to compute with; divide the term so that its values are below 1e140";
        } else if (asDonors
                && donors.size() > 0
                && donors.low(term) == 0
                && Terms.family(kernel).isUnbounded(h)) {
            problem = "gives a donor at 0 infinite weight under the " + kernel.name() + " kernel; expected at most 1";
        }
        if (problem != null) {
            throw new InvalidInputException("bandwidth " + h + " of term " + (term + 1) + " " + problem);
        }
    }

    public Kernel kernel(int term) {
        return layout.pairs.kernels().get(term);
    }

    private AsymmetricFamily asymmetric(int term) {
        return (AsymmetricFamily) Terms.family(kernel(term));
    }

    /** Whether a continuous term's polynomial part is sure to lie within ±1. */
    public boolean isPlain(int term) {
        Profile profile = profiles[term];
        return profile == null || profile.isPlainGaussian() || (profile.isCompact() && !profile.isSlope());
    }

    /** New weights for a continuous term. */
    public TermWeights termWeights(int term) {
        Profile profile = profiles[term];
        TransposedWeights.Centres all = centres[term];
        ContinuousFamily family = Terms.continuousFamily(kernel(term));
        TermWeights weights = profile != null
                ? new SymmetricWeights(family, profile, form.power())
                : all == null
                        ? new AsymmetricWeights(asymmetric(term), form.power())
                        : new TransposedWeights(asymmetric(term), all);
        weights.meet(layout.donors, term);
        return weights;
    }

    /** Whether a window along the sorted term bounds the rest: no other term's weight may pass its peak. */
    public boolean allowsWindows() {
        for (int term : layout.pairs.continuous) {
            if (unbounded[term] && (term != layout.sortTerm || form.transposed())) {
                return false;
            }
        }
        return layout.sortTerm >= 0;
    }

    /** Whether the weights are powers of two of their logs, with no polynomial part. */
    boolean isPurelyExponential() {
        return polynomials.length == 0;
    }

    /** The distance between two levels of the d-th discrete term is at most this. */
    public double largestDistance(int d) {
        return largestDistances[d];
    }

    /** out = in + slope times each donor's distance from a level of the d-th discrete term. */
    void addDistances(int d, double level, double[] in, double[] out, int count, int from, double slope) {
        double[] column = layout.donors.column(layout.pairs.discrete[d]);
        loops.addDistances(in, out, count, from, column, level, largestDistances[d], slope);
    }

    /** Whether the discrete terms give some donor a weight that is tiny but not zero, for the query at a position. */
    boolean cellsMayUnderflow(int query) {
        Donors donors = layout.pairs.prepared;
        double lowest = 0;
        for (int d = 0; d < logSteps.length; d++) {
            int term = layout.pairs.discrete[d];
            double level = layout.queries[term][query];
            double farthest = Math.max(level - donors.low(term), donors.high(term) - level);
            lowest += KernelShape.isNone(logSteps[d]) ? 0 : Math.min(largestDistances[d], farthest) * logSteps[d];
        }
        return lowest < -90;
    }
}
