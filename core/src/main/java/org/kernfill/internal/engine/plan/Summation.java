package org.kernfill.internal.engine.plan;

import java.util.function.Function;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.ValueColumns;
import org.kernfill.internal.numeric.Memo;

/** Pairs with the columns to sum over them. It keeps what the paths build from those for the next bandwidths. */
public final class Summation {
    public final Pairs pairs;
    public final MomentLayout moments;

    /** By donor row. */
    public final double[][] values;

    private final Memo<RowOrder, ValueColumns> columns;
    private final Memo<Class<?>, Object> built = new Memo<>(Integer.MAX_VALUE);

    public Summation(Pairs pairs, double[][] values, MomentLayout moments) {
        this(pairs, values, moments, new Memo<>(pairs.prepared.keptOrders()));
    }

    private Summation(Pairs pairs, double[][] values, MomentLayout moments, Memo<RowOrder, ValueColumns> columns) {
        this.pairs = pairs;
        this.values = values;
        this.moments = moments;
        this.columns = columns;
    }

    /** The same sums at some of the queries. */
    Summation select(int[] queries) {
        return at(pairs.select(queries));
    }

    /** The same sums for other queries of the same donors. */
    public Summation at(Pairs others) {
        return new Summation(others, values, moments, columns);
    }

    ValueColumns columns(Layout layout) {
        return columns.get(layout.donors.order, () -> new ValueColumns(layout.donors, values));
    }

    /** What a path has built from these sums, made on first use. */
    <T> T built(Class<T> type, Function<Summation, T> maker) {
        return type.cast(built.get(type, () -> maker.apply(this)));
    }
}
