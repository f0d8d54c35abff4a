package org.kernfill.internal.engine.rows;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;

/** Which queries meet which donors. It keeps the layouts that it is asked for. Thread-safe. */
public final class Pairs {
    public final Donors prepared;
    public final int[] continuous;
    public final int[] discrete;
    public final WeightForm form;

    /** Whether each query is the very donor that it leaves out. */
    public final boolean leavesOwnRow;

    /** The tree that serves all bandwidths, if the pairs are {@link #expecting} many. */
    public final @Nullable TreeOrder sharedTree;

    private final Rows queries;
    private final int @Nullable [] excluded;
    private final Memo<RowOrder, Layout> layouts;

    /** {@code excluded} holds the donor that each query leaves out, or −1. */
    public Pairs(Rows queries, Donors donors, int @Nullable [] excluded, boolean leavesOwnRow, WeightForm form) {
        this(queries, donors, excluded, leavesOwnRow, form, null);
    }

    private Pairs(
            Rows queries,
            Donors donors,
            int @Nullable [] excluded,
            boolean leavesOwnRow,
            WeightForm form,
            @Nullable TreeOrder sharedTree) {
        this.sharedTree = sharedTree;
        this.queries = queries;
        this.excluded = excluded;
        this.leavesOwnRow = leavesOwnRow;
        this.form = form;
        prepared = donors;
        continuous = donors.continuous;
        discrete = donors.discrete;
        layouts = new Memo<>(donors.keptOrders());
    }

    /** Every query with every donor. The queries' own weights play no part. */
    public static Pairs between(Rows queries, Donors donors) {
        return new Pairs(queries, donors, null, false, WeightForm.PLAIN);
    }

    public static Pairs between(List<Kernel> kernels, Rows queries, Rows donors) {
        return between(queries, new Donors(kernels, donors));
    }

    /** Every row with every other row. */
    public static Pairs leaveOneOut(List<Kernel> kernels, Rows rows) {
        return leaveOneOut(new Donors(kernels, rows));
    }

    public static Pairs leaveOneOut(Donors donors) {
        return new Pairs(donors.rows(), donors, Sorting.identity(donors.rows().size()), true, WeightForm.PLAIN);
    }

    /** These of the queries, in this order, with the same donors. */
    public Pairs select(int[] some) {
        return select(some, queries.select(some));
    }

    /** The same, with each query's weight times a factor. */
    public Pairs select(int[] some, double[] factors) {
        Rows chosen = queries.select(some);
        return select(some, chosen.withWeights(Columns.product(chosen.weights(), factors)));
    }

    private Pairs select(int[] some, Rows chosen) {
        int[] omitted = excluded == null ? null : Columns.gather(excluded, some);
        return new Pairs(chosen, prepared, omitted, leavesOwnRow, form, sharedTree);
    }

    /** The same pairs for many runs at bandwidths like these, which then share one tree and the cost of building it. */
    public Pairs expecting(Bandwidths near) {
        return new Pairs(
                queries,
                prepared,
                excluded,
                leavesOwnRow,
                form,
                TreeOrder.of(kernels(), near).levelsFirst());
    }

    /** The same pairs in only these terms. */
    public Pairs terms(int... terms) {
        Donors donors = new Donors(Arrays.stream(terms).mapToObj(kernels()::get).toList(), donors().terms(terms));
        return new Pairs(
                queries.equals(donors()) ? donors.rows() : queries.terms(terms), donors, excluded, leavesOwnRow, form);
    }

    public Pairs in(WeightForm otherForm) {
        return new Pairs(queries, prepared, excluded, leavesOwnRow, otherForm);
    }

    public List<Kernel> kernels() {
        return prepared.kernels();
    }

    public Rows queries() {
        return queries;
    }

    public Rows donors() {
        return prepared.rows();
    }

    /** The donor that a query leaves out, or −1. */
    public int excluded(int query) {
        return excluded == null ? -1 : excluded[query];
    }

    /** Whether some query leaves out a donor that need not lie at the query. */
    public boolean excludesOthers() {
        return excluded != null && !leavesOwnRow;
    }

    /** Whether the queries are the donors, and all have weight. */
    public boolean isAmongDonors() {
        return queries.equals(donors()) && prepared.size() == queries.size() && !excludesOthers();
    }

    public Layout layout(Job job, RowOrder order) {
        return layouts.get(order, () -> new Layout(job, this, prepared.in(job, order)));
    }
}
