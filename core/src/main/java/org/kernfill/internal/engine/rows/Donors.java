package org.kernfill.internal.engine.rows;

import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.kernel.Kernel;

/**
 * Rows made ready to be summed over, apart from any queries. It keeps the orders and groupings that it is asked for, so
 * a search or a fit makes each once. Thread-safe.
 */
public final class Donors {
    public final int[] continuous;
    public final int[] discrete;

    private final List<Kernel> kernels;
    private final Rows rows;
    private final int[] positive;
    private final double weightUnit;
    private final boolean unitWeights;
    private final double[] lows;
    private final double[] highs;
    private final Memo<RowOrder, OrderedDonors> orders;
    private final Lazy<Groups> groups;
    private final Lazy<Groups> cells;
    private final Memo<Integer, Boolean> repeats = new Memo<>(2);

    public Donors(List<Kernel> kernels, Rows rows) {
        this.kernels = kernels;
        this.rows = rows;
        continuous = Terms.continuous(kernels);
        discrete = Terms.discrete(kernels);
        positive = rows.positive();
        groups = new Lazy<>(rows::groups);
        cells = new Lazy<>(() -> rows.cells(kernels));
        orders = new Memo<>(keptOrders());
        double largest = 0;
        boolean units = true;
        for (double weight : rows.weights()) {
            largest = weight > largest ? weight : largest;
            units &= weight == 1 || weight == 0;
        }
        unitWeights = units;
        boolean ordinary = largest == 0 || (largest > 0x1p-20 && largest < 0x1p20);
        weightUnit = ordinary ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        lows = new double[kernels.size()];
        highs = new double[kernels.size()];
        for (int term = 0; term < lows.length && positive.length > 0; term++) {
            findRange(term);
        }
    }

    private void findRange(int term) {
        double[] column = rows.column(term);
        double low = column[positive[0]];
        double high = low;
        for (int row : positive) {
            low = column[row] < low ? column[row] : low;
            high = column[row] > high ? column[row] : high;
        }
        lows[term] = low;
        highs[term] = high;
    }

    /** How many orders are worth their memory, about 32 MB in all. */
    public int keptOrders() {
        return (int) Math.max(2, Math.min(16, 4e6 / (1.0 + rows.size()) / (2 + kernels.size())));
    }

    public List<Kernel> kernels() {
        return kernels;
    }

    public Rows rows() {
        return rows;
    }

    /** How many donors have positive weight; the others take no part. */
    public int size() {
        return positive.length;
    }

    /** Their rows; the array is shared. */
    public int[] positive() {
        return positive;
    }

    /** What the engine divides the row weights by: 1, or a power of two if they are huge or tiny. */
    public double weightUnit() {
        return weightUnit;
    }

    /** Whether every positive row weight is 1. */
    public boolean hasUnitWeights() {
        return unitWeights;
    }

    public double low(int term) {
        return lows[term];
    }

    public double high(int term) {
        return highs[term];
    }

    public OrderedDonors in(Job job, RowOrder order) {
        return orders.get(order, () -> new OrderedDonors(this, order, order.arrange(job, rows, positive.clone())));
    }

    /** Sorted by a compact term if there is one, else by the first continuous term. */
    public RowOrder usualOrder() {
        for (int term : continuous) {
            if (kernels.get(term).isCompact()) {
                return new RowOrder.SortedBy(term);
            }
        }
        return continuous.length == 0 ? RowOrder.GIVEN : new RowOrder.SortedBy(continuous[0]);
    }

    /** The rows, grouped by identical covariates. */
    public Groups groups() {
        return groups.getOnce();
    }

    /** The rows, grouped by their discrete terms. */
    public Groups cells() {
        return cells.getOnce();
    }

    /** Whether at most 60% of the rows are distinct, in every term or in the continuous ones alone. */
    public boolean repeatOften(boolean continuousOnly) {
        Rows compared = continuousOnly ? rows.terms(continuous) : rows;
        return repeats.get(compared.termCount(), () -> {
            // Such rows hold 0.4·n tied pairs, of which a sample this large is expected to show 25. That spares a sort.
            RandomStream random = new RandomStream(0);
            int[] sample = IntStream.generate(() -> random.nextInt(rows.size()))
                    .limit((long) (8 * Math.sqrt(rows.size())))
                    .distinct()
                    .toArray();
            return compared.select(sample).groups().count() < sample.length
                    && (continuousOnly ? compared.groups() : groups()).count() <= 0.6 * rows.size();
        });
    }
}
