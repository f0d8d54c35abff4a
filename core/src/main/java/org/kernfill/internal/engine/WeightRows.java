package org.kernfill.internal.engine;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.plan.Planner;
import org.kernfill.internal.engine.plan.Request;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.ProductKernel;

/** Explicit rows of W, for work that is no kernel sum. Thread-safe. */
public final class WeightRows {
    private final Job job;
    private final double cost;
    private final Supplier<DonorSelection> selections;
    private final int[] positions;

    /** Rows that leave out at most this share of their own total; with 0, no weight that a double can hold. */
    public WeightRows(Job job, Pairs pairs, Bandwidths bandwidths, double tolerance) {
        Request request =
                new Request(SumPlan.of(pairs).summation, bandwidths, Request.Result.WEIGHT_ROWS, tolerance, false);
        Planner.Route route = Planner.choose(job, request);
        // A row is written and read again, which about doubles its cost.
        cost = 2 * route.cost();
        this.job = job.forCost(cost);
        selections = route.path().selections(this.job, request);
        positions = Sorting.places(
                selections.get().layout.queryRows, pairs.queries().size());
    }

    /** Rows with every weight. */
    public static WeightRows of(Job job, ProductKernel kernel, Rows queries, Rows donors) {
        return new WeightRows(
                job, Pairs.between(kernel.kernels(), queries, donors), Bandwidths.of(kernel.bandwidths()), 0);
    }

    /** Shows each row to a visitor, in any order, on a worker thread. Each task has its own visitor. */
    public void forEach(Supplier<? extends Consumer<WeightRow>> visitors) {
        Tasks tasks = Tasks.byCost(positions.length, cost);
        job.forEachWith("kernel weights", tasks.count(), () -> {
            WeightRow row = new WeightRow(selections.get());
            return task -> {
                Consumer<WeightRow> visitor = visitors.get();
                for (int position = tasks.start(task); position < tasks.end(task); position++) {
                    row.read(position);
                    visitor.accept(row);
                }
            };
        });
    }

    /** About how many pair evaluations all the rows cost. */
    public double cost() {
        return cost;
    }

    /** The queries in an order in which neighbours have much the same donors. */
    public int[] order() {
        return Sorting.places(positions, positions.length);
    }

    /** Gives the row of any query, for one thread. Each call overwrites the row before. */
    public IntFunction<WeightRow> reader() {
        WeightRow row = new WeightRow(selections.get());
        return query -> {
            row.read(positions[query]);
            return row;
        };
    }

    /** Writes the normalised weights, query after query, each with this many donors. */
    public void write(double[] block, int donors) {
        forEach(() -> row -> {
            int at = row.query() * donors;
            Arrays.fill(block, at, at + row.from(), 0);
            job.loops()
                    .copyScaled(
                            row.weights(),
                            row.from(),
                            block,
                            at + row.from(),
                            row.to() - row.from(),
                            Math.exp(row.logScale()));
            Arrays.fill(block, at + row.to(), at + donors, 0);
        });
    }
}
