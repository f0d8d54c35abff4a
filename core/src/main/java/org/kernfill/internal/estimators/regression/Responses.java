package org.kernfill.internal.estimators.regression;

import java.util.List;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.kernel.Kernel;

/** Rows with a response for each. */
@SuppressWarnings("ArrayRecordComponent") // shared, never compared
public record Responses(Rows rows, double[] values) {
    public int size() {
        return values.length;
    }

    public Responses select(int[] indices) {
        return new Responses(rows.select(indices), Columns.gather(values, indices));
    }

    /** The rows that have a response and positive weight. */
    public Responses known() {
        int[] indices = Columns.where(size(), row -> rows.weights()[row] > 0 && !Double.isNaN(values[row]));
        return indices.length == size() ? this : select(indices);
    }

    /** The same in the order of the first continuous term, so that a window is a narrow range of rows. */
    public Responses sorted(List<Kernel> kernels) {
        return select(rows.order(kernels));
    }

    /** The weighted mean of a number for each row. */
    public double mean(double[] byRow) {
        return Weighted.mean(byRow, rows.weights());
    }
}
