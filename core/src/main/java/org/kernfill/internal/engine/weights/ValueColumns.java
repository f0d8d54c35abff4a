package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.KdTree;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Memo;

/** A plan's columns in a layout's order, padded and times the row weights. Column 0 is the row weights themselves. */
public final class ValueColumns {
    public final double[][] values;
    /** Σ|value| over all donors, for bounding what a window leaves out. */
    public final double[] totals;

    private final Memo<KdTree, double[]> byNode = new Memo<>(1);

    private final Memo<Integer, double[]> absolutes = new Memo<>(Integer.MAX_VALUE);

    private ValueColumns(double[][] values, double[] totals) {
        this.values = values;
        this.totals = totals;
    }

    /** The same columns with more entries after the donors'. */
    public ValueColumns withValues(double[][] longer) {
        return new ValueColumns(longer, totals);
    }

    /** The same as {@link #totals}, by node of the donors' tree and then by column. */
    public double[] totals(KdTree tree) {
        return byNode.get(tree, () -> tree.absoluteTotals(values));
    }

    public ValueColumns(OrderedDonors donors, double[][] byDonorRow) {
        values = new double[byDonorRow.length + 1][];
        totals = new double[values.length];
        values[0] = donors.weights;
        for (double weight : donors.weights) {
            totals[0] += weight;
        }
        for (int k = 1; k < values.length; k++) {
            Job.checkInterrupt();
            double[] source = byDonorRow[k - 1];
            double[] packed = new double[donors.size + Loops.WIDTH];
            double total = 0;
            for (int j = 0; j < donors.size; j++) {
                packed[j] = donors.weights[j] * source[donors.rows[j]];
                total += Math.abs(packed[j]);
            }
            values[k] = packed;
            totals[k] = total;
        }
    }

    /** The absolute values of a column. */
    double[] absolute(int column) {
        return absolutes.get(
                column, () -> Arrays.stream(values[column]).map(Math::abs).toArray());
    }
}
