package org.kernfill.internal.smoothing.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.LongSet;
import org.kernfill.internal.numeric.Monomials;
import org.kernfill.internal.numeric.OrderedSolver;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * Finds the queries whose local fit is sure to be neither empty nor singular, without a kernel sum. So a fit can count
 * its troubles at the few other rows alone.
 *
 * <p>Space is cut into boxes one bandwidth long, or half that under a compact kernel. The donors in a query's own box have at least a known share of the
 * peak weight, and adding donors never lowers a pivot of the normal equations. So a few of them bound each pivot from
 * below, and all the donors' weight bounds from above what it is compared with.
 */
public final class SureWindows {
    /** A pivot is sure if it has this share left, which is ten times what the solver asks. */
    private static final double SURE_SHARE = 1e-9;

    /** A box is judged by its first donors, this many for each unknown. */
    private static final int DONORS_PER_UNKNOWN = 16;

    /** A cubic's last pivot is so small that its box needs more as the data grow: for each unknown, one in this many. */
    private static final int DONORS_PER_CUBIC_WITNESS = 500;

    private static final int STRIDE = 61;
    private static final int WITNESSES = 32;

    private final Rows donors;
    private final double[][] regressors;
    private final int[] continuous;

    /** By term: the length of a box; 0 for a discrete term. */
    private final double[] lengths;

    private final Monomials monomials;
    private final int degree;
    private final int unknowns;

    /** By unknown: the least pivot that is sure. */
    private final double[] needed;

    /** The fit is on each regressor times each monomial; a plain local polynomial has the one regressor 1. */
    private SureWindows(ProductKernel kernel, int degree, Rows donors, double[][] regressors) {

        this.degree = degree;
        this.donors = donors;
        this.regressors = regressors;
        continuous = Terms.continuous(kernel.kernels());
        monomials = new Monomials(continuous.length, degree);
        unknowns = regressors.length * monomials.count(degree);
        lengths = new double[kernel.kernels().size()];
        double leastWeight = 1;
        for (int term : continuous) {
            Kernel one = kernel.kernels().get(term);
            lengths[term] = kernel.bandwidths()[term] / (one.isCompact() ? 2 : 1);
            leastWeight *= one.weight(0, lengths[term], kernel.bandwidths()[term])
                    / one.weight(0, 0, kernel.bandwidths()[term]);
        }
        needed = new double[unknowns];
        for (int regressor = 0; regressor < regressors.length; regressor++) {
            double squares = Columns.sumOfSquares(regressors[regressor], donors.weights());
            for (int m = 0; m < monomials.count(degree); m++) {
                // In lengths of a box, no kernel's weight times a square of degree 1, 2 or 3 passes 4, 16 or 64.
                needed[m * regressors.length + regressor] =
                        SURE_SHARE * squares * Math.pow(4, monomials.degree(m)) / leastWeight;
            }
        }
    }

    /** Whether every donor has weight for every query. */
    public static boolean areNeverEmpty(ProductKernel kernel) {
        return IntStream.range(0, kernel.kernels().size())
                .allMatch(term -> kernel.kernels().get(term).isDiscrete()
                        ? kernel.bandwidths()[term] > 0
                        : kernel.kernels().get(term).equals(Kernel.gaussian()));
    }

    /** The queries, in rising order, at which a local polynomial might be empty or singular. */
    public static int[] doubtful(BandwidthRule rule, int degree, Rows donors, Rows queries) {
        boolean constant = degree == 0 || Terms.continuous(rule.kernels()).length == 0;
        if (constant && areNeverEmpty(rule.kernel())) {
            return new int[0];
        }
        return constant && rule.variation() == null && reachEveryInnerDonor(rule.kernel())
                ? withoutWitness(rule.kernel(), donors, queries)
                : doubtful(rule, degree, donors, new double[][] {Columns.ones(donors.size())}, queries);
    }

    /** An asymmetric kernel gives weight to every donor, but for those on the edge of its support. */
    private static boolean reachEveryInnerDonor(ProductKernel kernel) {
        return IntStream.range(0, kernel.kernels().size()).allMatch(term -> {
            Kernel one = kernel.kernels().get(term);
            return one.isDiscrete()
                    ? kernel.bandwidths()[term] > 0
                    : !one.isSymmetric() || one.equals(Kernel.gaussian());
        });
    }

    /** The queries that give no weight to any of a few donors. No weight is negative, so any other's window is not empty. */
    private static int[] withoutWitness(ProductKernel kernel, Rows donors, Rows queries) {
        int[] positive = donors.positive();
        int[] witnesses = Columns.gather(positive, Sorting.evenlySpaced(positive.length, WITNESSES));
        SingleWeights weights = new SingleWeights(kernel.kernels(), Bandwidths.of(kernel.bandwidths()), queries);
        return Columns.where(queries.size(), query -> {
            Job.checkInterrupt();
            for (int witness : witnesses) {
                double log = weights.logRelative(query, donors, witness);
                if (Double.isFinite(log) && !KernelShape.isNone(log)) {
                    return false;
                }
            }
            return true;
        });
    }

    /** The same for a fit on some regressors, each times a local polynomial. */
    public static int[] doubtful(BandwidthRule rule, int degree, Rows donors, double[][] regressors, Rows queries) {
        ProductKernel kernel = rule.kernel();
        boolean served = rule.variation() == null
                && degree <= 3
                && kernel.equals(kernel.order2())
                && kernel.kernels().stream().allMatch(one -> one.isDiscrete() || one.isSymmetric());
        if (!served) {
            return Sorting.identity(queries.size());
        }
        SureWindows windows = new SureWindows(kernel, degree, donors, regressors);
        LongSet sure = windows.sureBoxes();
        return Columns.where(queries.size(), query -> !sure.contains(windows.box(queries, query)));
    }

    private LongSet sureBoxes() {
        LongSet sure = new LongSet();
        LongSet judged = new LongSet();
        Map<Long, List<Integer>> open = new HashMap<>();
        // A sparse pass comes first, since in sorted rows the first donors of a box lie close together.
        int[] all = donors.positive();
        int enough = unknowns * Math.max(DONORS_PER_UNKNOWN, degree == 3 ? all.length / DONORS_PER_CUBIC_WITNESS : 0);
        IntStream sparse = IntStream.iterate(0, i -> i < all.length, i -> i + STRIDE);
        IntStream others = IntStream.range(0, all.length).filter(i -> i % STRIDE != 0);
        for (int donor : IntStream.concat(sparse, others).map(i -> all[i]).toArray()) {
            long box = box(donors, donor);
            if (unknowns == 1 && regressors[0][donor] != 0 && isSure(donor)) {
                sure.add(box);
            } else if (unknowns > 1 && !judged.contains(box)) {
                List<Integer> members = open.computeIfAbsent(box, key -> new ArrayList<>());
                members.add(donor);
                if (members.size() == enough) {
                    judged.add(box);
                    judge(box, members, sure);
                    open.remove(box);
                }
            }
        }
        open.forEach((box, members) -> judge(box, members, sure));
        return sure;
    }

    private boolean isSure(int donor) {
        return donors.weights()[donor] * regressors[0][donor] * regressors[0][donor] > needed[0];
    }

    private void judge(long box, List<Integer> members, LongSet sure) {
        if (members.size() < unknowns) {
            return;
        }
        Job.checkInterrupt();
        double[] gram = new double[unknowns * unknowns];
        double[] offsets = new double[continuous.length];
        double[] powers = new double[monomials.count(degree)];
        double[] row = new double[unknowns];
        for (int donor : members) {
            // A pivot does not depend on the centre of the monomials.
            Arrays.setAll(
                    offsets,
                    c -> (donors.column(continuous[c])[donor] - donors.column(continuous[c])[members.get(0)])
                            / lengths[continuous[c]]);
            monomials.evaluate(offsets, powers, powers.length);
            Arrays.setAll(row, i -> powers[i / regressors.length] * regressors[i % regressors.length][donor]);
            for (int i = 0; i < unknowns; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i * unknowns + j] += donors.weights()[donor] * row[i] * row[j];
                }
            }
        }
        OrderedSolver solver = new OrderedSolver(unknowns);
        solver.factor(gram);
        if (IntStream.range(0, unknowns).allMatch(i -> solver.pivot(i) > needed[i])) {
            sure.add(box);
        }
    }

    private long box(Rows rows, int row) {
        long hash = 0;
        for (int term = 0; term < lengths.length; term++) {
            double value = rows.column(term)[row];
            double place = lengths[term] == 0 ? value : Math.floor(value / lengths[term]);
            // Beyond this, neighbouring doubles lie a good part of a box apart, so only equal values share one.
            hash = LongSet.mix(hash, Math.abs(place) < 0x1p40 ? place : value);
        }
        return hash;
    }
}
