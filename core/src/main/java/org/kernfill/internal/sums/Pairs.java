package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.kernel.Kernel;

/**
 * Which queries meet which donors, under which kernels. It keeps the sorts and groupings that do not depend on the
 * bandwidths, so a search makes them once. Thread-safe.
 */
public final class Pairs {
    /** A form in which each weight is W(donor, query) less its peak. */
    static final int TRANSPOSED = -2;

    static final int PLAIN = -1;

    final List<Kernel> kernels;
    final int[] continuous;
    final int[] discrete;
    final Rows queries;
    final Rows donors;
    /** The donor that each query leaves out, or −1. */
    final int @Nullable [] excluded;
    /** Whether each query is the very donor that it leaves out. */
    final boolean leavesOwnRow;
    /** {@link #PLAIN}, {@link #TRANSPOSED}, or the term whose kernel is differentiated in the query. */
    final int form;

    private final @Nullable Layout[] layouts;
    private @Nullable Groups sites;

    Pairs(List<Kernel> kernels, Rows queries, Rows donors, int @Nullable [] excluded, boolean leavesOwnRow, int form) {
        this.kernels = kernels;
        this.queries = queries;
        this.donors = donors;
        this.excluded = excluded;
        this.leavesOwnRow = leavesOwnRow;
        this.form = form;
        continuous = KernelFacts.continuousTerms(kernels);
        discrete = KernelFacts.discreteTerms(kernels);
        layouts = new Layout[kernels.size() + 1];
    }

    /** Every query with every donor of positive weight. The queries' own weights play no part. */
    public static Pairs between(List<Kernel> kernels, Rows queries, Rows donors) {
        return new Pairs(kernels, queries, donors, null, false, PLAIN);
    }

    /** Every row with every other row. */
    public static Pairs leaveOneOut(List<Kernel> kernels, Rows rows) {
        return new Pairs(kernels, rows, rows, Sorting.identity(rows.size()), true, PLAIN);
    }

    /** Each of some rows with every other row; query i is row {@code some[i]}. */
    public static Pairs leaveOneOut(List<Kernel> kernels, Rows rows, int[] some) {
        return new Pairs(kernels, rows.select(some), rows, some, true, PLAIN);
    }

    /** Query i with every donor but {@code excluded[i]}, which may be −1. */
    public static Pairs excluding(List<Kernel> kernels, Rows queries, Rows donors, int[] excluded) {
        return new Pairs(kernels, queries, donors, excluded, false, PLAIN);
    }

    /** As {@link #between}, with the weights differentiated in the query's value of one symmetric term. */
    public static Pairs slope(List<Kernel> kernels, Rows queries, Rows donors, int term) {
        return new Pairs(kernels, queries, donors, null, false, term);
    }

    public List<Kernel> kernels() {
        return kernels;
    }

    public Rows queries() {
        return queries;
    }

    public Rows donors() {
        return donors;
    }

    /** The donor that a query leaves out, or −1. */
    public int excluded(int query) {
        return excluded == null ? -1 : excluded[query];
    }

    /** Plans the mass and the plain sums of these columns, each by donor. A donor of zero weight may hold NaN. */
    public SumPlan plan(double[]... values) {
        return plan(0, values, new int[values.length]);
    }

    /** Plans moments: for the mass and for each column, one sum for every monomial up to its degree. */
    public SumPlan plan(int massDegree, double[][] values, int[] degrees) {
        boolean plain = massDegree == 0 && Arrays.stream(degrees).allMatch(degree -> degree == 0);
        double[] units = Rows.ones(kernels.size());
        for (int term : plain ? new int[0] : continuous) {
            units[term] = unit(donors.column(term));
        }
        return new SumPlan(this, values, new MomentLayout(continuous, units, massDegree, degrees));
    }

    /** A power of two near the column's range, so that scaling by it is exact and no moment overflows. */
    private double unit(double[] column) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < column.length; row++) {
            if (donors.weights()[row] > 0) {
                low = column[row] < low ? column[row] : low;
                high = column[row] > high ? column[row] : high;
            }
        }
        return high > low ? Math.scalb(1.0, Math.getExponent(high - low)) : 1;
    }

    /** The term to sort by when no window is used, or −1 if none is continuous. */
    int usualLead() {
        for (int term : continuous) {
            if (kernels.get(term).isCompact()) {
                return term;
            }
        }
        return continuous.length == 0 ? -1 : continuous[0];
    }

    synchronized Layout layout(Job job, int lead) {
        Layout layout = layouts[lead + 1];
        if (layout == null) {
            layout = Layout.sorted(job, this, lead);
            layouts[lead + 1] = layout;
        }
        return layout;
    }

    /** The donors, grouped by identical covariates. */
    synchronized Groups sites() {
        if (sites == null) {
            sites = group(donors);
        }
        return sites;
    }

    static Groups group(Rows rows) {
        double[][] columns = new double[rows.termCount()][];
        Arrays.setAll(columns, rows::column);
        return Groups.of(rows.size(), columns);
    }
}
