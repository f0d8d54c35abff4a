package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.BlockGradient;
import org.kernfill.internal.engine.direct.BlockSums;
import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.Differentiator;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.engine.weights.ValueColumns;

/** A path that visits pairs one by one, and so serves gradients and weight rows as well as sums. */
abstract class DirectPath implements Path {
    /** The order that the path wants its donors in. */
    abstract RowOrder order(Request request);

    abstract DonorSelection.Maker selection();

    /** The cost of visiting this share of all pairs. */
    static double pairCost(Request request, double share) {
        double perPair = Costs.WEIGHT + Costs.MOMENT * request.moments().size;
        double passes = request.result() == Request.Result.GRADIENT ? Costs.GRADIENT : 1;
        return request.queries() * request.donors() * share * perPair * passes;
    }

    @Override
    public final Supplier<DonorSelection> selections(Job job, Request request) {
        BoundKernels bound = request.bind(job, order(request));
        ValueColumns columns = request.summation().columns(bound.layout);
        return () -> selection().make(bound, request.moments(), columns, request.tolerance());
    }

    @Override
    public final void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        Supplier<DonorSelection> selections = selections(job, request);
        Tasks tasks = Tasks.byCost(request.pairs().queries().size(), cost(job, request));
        job.forEachWith(SumVisitor.STAGE, tasks.count(), () -> {
            BlockSums sums = new BlockSums(selections.get());
            return task -> {
                sums.beginTask();
                sums.run(tasks.start(task), tasks.end(task), visitors.get());
            };
        });
    }

    @Override
    public final double[][] differentiate(Job job, Request request, Supplier<? extends Differentiator> visitors) {
        Supplier<DonorSelection> selections = selections(job, request);
        int queries = request.pairs().queries().size();
        Tasks tasks = Tasks.byCost(queries, cost(job, request) / Costs.GRADIENT);
        double[][] derivatives = new double[request.pairs().kernels().size()][queries];
        job.forEachWith(tasks.count(), () -> {
            BlockGradient gradient = new BlockGradient(selections.get(), derivatives);
            return task -> {
                gradient.beginTask();
                gradient.run(tasks.start(task), tasks.end(task), visitors.get());
            };
        });
        return derivatives;
    }
}
