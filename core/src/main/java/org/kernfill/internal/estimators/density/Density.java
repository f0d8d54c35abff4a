package org.kernfill.internal.estimators.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.kernel.ProductKernel;

/** A kernel density at some queries, kept with its log scale so that the log density does not underflow. */
public final class Density {
    private final double[] sums;
    private final double[] logScale;
    private final double logTotal;

    private Density(double[] sums, double[] logScale, double logTotal) {
        this.sums = sums;
        this.logScale = logScale;
        this.logTotal = logTotal;
    }

    public static Density at(Job job, ProductKernel kernel, Rows queries, Rows rows) {
        double[] bandwidths = kernel.bandwidths();
        OrderedLevels levels = new OrderedLevels(kernel.kernels(), rows);
        SumTable table = SumPlan.of(Pairs.between(kernel.kernels(), queries, rows), levels.values(bandwidths))
                .collect(job, Bandwidths.of(bandwidths));
        return new Density(
                levels.sums(table),
                table.logScale(),
                Math.log(Arrays.stream(rows.weights()).sum()));
    }

    /** The density for single points, from structures that this builds. */
    public static Supplier<PointFunction> atPoints(Job job, ProductKernel kernel, Rows rows) {
        double[][] values = new OrderedLevels(kernel.kernels(), rows).values(kernel.bandwidths());
        PointSums kept = PointSums.of(job, BandwidthRule.fixed(kernel), new Donors(kernel.kernels(), rows), values);
        double logTotal = Math.log(Arrays.stream(rows.weights()).sum());
        return () -> {
            PointSums.Evaluator evaluator = kept.evaluator();
            return (point, troubles) -> {
                // The last sum is the mass, unless ordered terms need a column.
                double sum = evaluator.at(point)[values.length];
                if (sum <= 0) {
                    troubles.add(sum == 0 ? PointFunction.Trouble.NO_DENSITY : PointFunction.Trouble.NEGATIVE_DENSITY);
                }
                return sum == 0 ? 0 : sum * Math.exp(evaluator.logScale() - logTotal);
            };
        };
    }

    /** Whether each row's own weight is sure to make its density positive, so that no pass need look for warnings. */
    public static boolean isPositiveAtItsRows(ProductKernel kernel, Rows rows) {
        return kernel.equals(kernel.order2())
                && kernel.kernels().stream().allMatch(one -> one.isDiscrete() || one.isSymmetric())
                && rows.positive().length == rows.size();
    }

    public double[] values() {
        double[] values = new double[sums.length];
        for (int query = 0; query < values.length; query++) {
            values[query] = sums[query] == 0 ? 0 : sums[query] * Math.exp(logScale[query] - logTotal);
        }
        return values;
    }

    /** −∞ where the window is empty, and NaN where the density is negative. */
    public double[] logValues() {
        double[] logs = new double[sums.length];
        for (int query = 0; query < logs.length; query++) {
            logs[query] =
                    sums[query] == 0 ? Double.NEGATIVE_INFINITY : Math.log(sums[query]) + logScale[query] - logTotal;
        }
        return logs;
    }

    public List<Warning> warnings() {
        int empty = 0;
        int negative = 0;
        for (double sum : sums) {
            empty += sum == 0 ? 1 : 0;
            negative += sum < 0 ? 1 : 0;
        }
        List<Warning> warnings = new ArrayList<>();
        if (empty > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning(
                    "At " + empty + " point(s) the window is empty, so the density is 0; widen the bandwidths or"
                            + " change the kernel if it should be positive there."));
        }
        if (negative > 0) {
            warnings.add(Code.NEGATIVE_DENSITY.warning(
                    "At " + negative + " point(s) the kernel of order 4 makes the density negative, so it has no"
                            + " logarithm; use a kernel of order 2 for a proper density."));
        }
        return warnings;
    }
}
