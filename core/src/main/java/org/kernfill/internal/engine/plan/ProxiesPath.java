package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.BlockSums;
import org.kernfill.internal.engine.direct.Proxies;
import org.kernfill.internal.engine.direct.ProxyWindow;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.engine.weights.ValueColumns;

/** One continuous term with a bandwidth for each query: windows in which long runs of donors give way to stand-ins. */
final class ProxiesPath implements Path {
    @Override
    public boolean serves(Request request) {
        return request.result() == Request.Result.SUMS
                && request.pairs().continuous.length == 1
                && !request.pairs().form.transposed()
                && request.queries() * request.donors() > 0
                && request.isBounded();
    }

    @Override
    public boolean mayBeat(double cost, Request request) {
        return cost >= Costs.PLANNING + Costs.PROXY_QUERY * request.queries();
    }

    @Override
    public double cost(Job job, Request request) {
        Pairs pairs = request.pairs();
        int cells = pairs.discrete.length == 0
                ? 1
                : pairs.layout(job, pairs.prepared.usualOrder()).cells();
        double perDonor = Costs.PROXY_VALUE
                * Proxies.points(degree(request))
                * (3 + request.moments().columns());
        return cells * request.donors() * perDonor + request.queries() * perQuery(request);
    }

    private static double perQuery(Request request) {
        return Costs.PROXY_QUERY * (Costs.WEIGHT + Costs.MOMENT * request.moments().size);
    }

    private static int degree(Request request) {
        Pairs pairs = request.pairs();
        int profile = Terms.family(pairs.kernels().get(pairs.continuous[0])) instanceof SymmetricFamily family
                ? family.profile().degree()
                : 0;
        return request.moments().highestDegree + profile * pairs.form.power() + (pairs.form.slopeTerm() < 0 ? 0 : 1);
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        Layout sorted = request.pairs().layout(job, request.pairs().prepared.usualOrder());
        Proxies proxies = request.summation().built(Proxies.class, unused -> new Proxies(sorted, degree(request)));
        BoundKernels bound = new BoundKernels(job.loops(), proxies.layout, request.bandwidths());
        for (int first = 0; first < sorted.queryRows.length; first = sorted.cellEnd(first)) {
            int from = first;
            ValueColumns columns =
                    proxies.values(job, bound, request.summation().columns(sorted), from);
            int count = sorted.cellEnd(from) - from;
            Tasks tasks = Tasks.byCost(count, count * perQuery(request));
            job.forEachWith(SumVisitor.STAGE, tasks.count(), () -> {
                BlockSums sums = new BlockSums(
                        new ProxyWindow(bound, request.moments(), columns, request.tolerance() / 2, proxies));
                return task -> {
                    sums.beginTask();
                    sums.run(from + tasks.start(task), from + tasks.end(task), visitors.get());
                };
            });
        }
    }
}
