package org.kernfill.internal.engine.plan;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.kernfill.internal.engine.grid.GridProblem;
import org.kernfill.internal.engine.grid.GridSums;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.Differentiator;
import org.kernfill.internal.engine.weights.SumVisitor;

/** Up to three smooth continuous terms, in linear time, through a grid of nodes. Another path takes what that leaves. */
final class GridPath implements Path {
    /** The results that a grid may hold for all its queries: 256 MB. */
    private static final double MOST_RESULTS = 1 << 25;

    /** A grid errs by nearly all that it may, where a tree errs by a tiny part of it. */
    private static final double LOOSEST = 1e-3;

    /** What some queries would cost without a grid. No grid is built for a region that it would not serve more cheaply. */
    private final ToDoubleBiFunction<Request, int[]> costWithout;

    GridPath(ToDoubleBiFunction<Request, int[]> costWithout) {
        this.costWithout = costWithout;
    }

    @Override
    public boolean serves(Request request) {
        int copies = request.result() == Request.Result.GRADIENT
                ? 1 + request.pairs().kernels().size()
                : 1;
        return request.result() != Request.Result.WEIGHT_ROWS
                && !request.leftByGrid()
                && request.sharesBandwidths()
                && GridProblem.isServed(request.pairs(), request.moments())
                && request.isBounded()
                && request.queries() * request.moments().size * copies <= MOST_RESULTS;
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        return cost >= Costs.GRID_PLANNING + Costs.GRID_ROW * (request.queries() + request.donors());
    }

    @Override
    public double cost(Job job, Request request) {
        return GridSums.cost(problem(request));
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        int[] rest = runGrids(job, request, visitors);
        if (rest.length > 0) {
            Planner.runPart(job, request.rest(rest), scaled, () -> {
                SumVisitor visitor = visitors.get();
                return (query, sums, logScale) -> visitor.accept(rest[query], sums, logScale);
            });
        }
    }

    @Override
    public double[][] differentiate(Job job, Request request, Supplier<? extends Differentiator> visitors) {
        int size = request.moments().size;
        double[][] parts = new double[request.pairs().kernels().size()]
                [request.pairs().queries().size()];
        int[] rest = runGrids(job, request, () -> {
            Differentiator visitor = visitors.get();
            double[] byMoment = new double[size];
            return (query, outputs, logScale) -> {
                Arrays.fill(byMoment, 0);
                visitor.accept(query, outputs, byMoment);
                for (int term = 0; term < parts.length; term++) {
                    for (int m = 0; m < size; m++) {
                        parts[term][query] += byMoment[m] * outputs[(1 + term) * size + m];
                    }
                }
            };
        });
        if (rest.length > 0) {
            Request others = request.rest(rest);

            double[][] ofRest = Planner.choose(job, others).path().differentiate(job, others, () -> {
                Differentiator visitor = visitors.get();
                return (query, sums, byMoment) -> visitor.accept(rest[query], sums, byMoment);
            });
            for (int term = 0; term < parts.length; term++) {
                for (int i = 0; i < rest.length; i++) {
                    parts[term][rest[i]] = ofRest[term][i];
                }
            }
        }
        return parts;
    }

    private int[] runGrids(Job job, Request request, Supplier<? extends SumVisitor> visitors) {

        return GridSums.run(job, problem(request), queries -> costWithout.applyAsDouble(request, queries), visitors);
    }

    private static GridProblem problem(Request request) {
        Summation sums = request.summation();
        GridProblem.Cells cells = sums.built(GridProblem.Cells.class, unused -> GridProblem.Cells.of(sums.pairs));
        return new GridProblem(
                sums.pairs,
                cells,
                sums.values,
                sums.moments,
                request.bandwidths(),
                Math.min(request.tolerance(), LOOSEST),
                request.result() == Request.Result.GRADIENT);
    }
}
