package org.kernfill.estimator;

import java.util.List;
import java.util.Map;
import org.kernfill.data.Column;
import org.kernfill.internal.estimators.chained.ColumnModel;
import org.kernfill.internal.estimators.chained.FilledRows;
import org.kernfill.internal.estimators.chained.Variable;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.smoothing.sample.ColumnRows;

/** How {@link TableImputation} filled one column. Immutable and thread-safe. */
public final class FilledColumn {
    private final String name;
    private final int[] gaps;
    private final int observed;
    private final Map<String, Double> bandwidths;
    private final List<String> products;

    /** By copy and gap: the row that lends its value. */
    private final int[][] sources;

    FilledColumn(Variable variable, ColumnModel model, FilledRows rows, int[][] sources) {
        this.sources = sources;
        name = variable.name();
        gaps = variable.gaps();
        observed = variable.observed().length;
        bandwidths = model.namedBandwidths(rows);
        products = model.namedProducts(rows);
    }

    /** Returns the column's name. */
    public String name() {
        return name;
    }

    /** Returns the rows that were filled, counted from 0, in rising order. */
    public int[] rows() {
        return gaps.clone();
    }

    /** Returns the number of rows that have a value and positive weight. */
    public int observed() {
        return observed;
    }

    /**
     * Returns the columns that this one was smoothed over, each with its Gaussian bandwidth in its own units, or with
     * λ for a factor. It is empty where the global fit was enough.
     */
    public Map<String, Double> bandwidths() {
        return bandwidths;
    }

    /** Returns the squares and products, such as "a^2" and "a*b", that the fit of a named response gained. */
    public List<String> products() {
        return products;
    }

    @Override
    public String toString() {
        return "FilledColumn[" + name + ", gaps=" + gaps.length + ", bandwidths=" + bandwidths + "]";
    }

    /** The original column with the values of one copy in its gaps. */
    Column fill(Column original, int copy) {
        int[] from = Sorting.identity(original.size());
        for (int gap = 0; gap < gaps.length; gap++) {
            from[gaps[gap]] = sources[copy][gap];
        }
        return ColumnRows.select(original, from);
    }
}
