package org.kernfill.internal.engine.rows;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.asymmetric.Feature;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.Sorting;

/** The donors of positive weight in one order, padded so that a loop may run past the last. An index is a position. */
public final class OrderedDonors {
    public final RowOrder order;
    public final int size;

    /** The row at each position. */
    public final int[] rows;

    /** Row weights divided by {@link Donors#weightUnit}; 0 in the padding. */
    public final double[] weights;

    private final double[][] columns;
    final RowOrder.@Nullable Division splits;
    private final Lazy<KdTree> tree = new Lazy<>(this::newTree);
    private final Memo<List<Object>, double[]> features = new Memo<>(Integer.MAX_VALUE);

    OrderedDonors(Donors donors, RowOrder order, RowOrder.Arrangement arranged) {
        this.order = order;
        rows = arranged.rows();
        size = rows.length;
        splits = arranged.splits();
        columns = new double[donors.kernels().size()][];
        Arrays.setAll(
                columns,
                term -> term == order.sortTerm()
                        ? arranged.keys()
                        : padded(donors.rows().column(term), rows));
        weights = new double[size + Loops.WIDTH];
        double[] given = donors.rows().weights();
        double scale = 1 / donors.weightUnit();
        for (int j = 0; j < size; j++) {
            weights[j] = given[rows[j]] * scale;
        }
    }

    /** The same donors, with more entries after theirs in one column. */
    OrderedDonors(OrderedDonors donors, int term, double[] longer) {
        order = donors.order;
        rows = donors.rows;
        size = donors.size;
        splits = donors.splits;
        weights = donors.weights;
        columns = donors.columns.clone();
        columns[term] = longer;
    }

    public double[] column(int term) {
        return columns[term];
    }

    public KdTree tree() {
        return tree.getOnce();
    }

    private KdTree newTree() {
        return new KdTree(columns, size, splits);
    }

    /** Whether every position is its own row. */
    public boolean isAsGiven() {
        for (int j = 0; j < size; j++) {
            if (rows[j] != j) {
                return false;
            }
        }
        return true;
    }

    /** A typical value of a term of 0 or more, for its logs to be relative to. */
    public double typical(int term) {
        double[] some = Columns.gather(columns[term], Sorting.evenlySpaced(size, 9));
        Arrays.sort(some);
        return size > 0 && some[some.length / 2] > 0 ? some[some.length / 2] : 1;
    }

    public double[] feature(int term, Feature feature) {
        return feature == Feature.VALUE
                ? columns[term]
                : features.get(List.of(term, feature), () -> {
                    double unit = typical(term);
                    double[] values = new double[columns[term].length];
                    Arrays.setAll(values, j -> feature.of(columns[term][j], unit));
                    return values;
                });
    }

    static double[] padded(double[] column, int[] rows) {
        double[] packed = new double[rows.length + Loops.WIDTH];
        for (int j = 0; j < rows.length; j++) {
            packed[j] = column[rows[j]];
        }
        repeatLast(packed, rows.length);
        return packed;
    }

    static void repeatLast(double[] packed, int size) {
        Arrays.fill(packed, size, packed.length, size == 0 ? 0 : packed[size - 1]);
    }
}
