package org.kernfill.internal.engine.plan;

import java.util.List;
import java.util.function.Supplier;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Memo;

/** Where most queries have the same bandwidths, they take a path for common ones, and only the rest go one by one. */
final class SharedBandwidthRewrite implements Rewrite {
    @Override
    public boolean serves(Request request) {
        return request.result() == Request.Result.SUMS
                && request.bandwidths().varies()
                && !split(request).isEmpty();
    }

    @Override
    public List<Request> parts(Request request) {
        return split(request).stream()
                .map(part -> request.about(part.sums, part.bandwidths))
                .toList();
    }

    @Override
    public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
        for (Part part : split(request)) {
            Planner.runPart(job, request.about(part.sums, part.bandwidths), scaled, () -> {
                SumVisitor visitor = visitors.get();
                return (query, sums, logScale) -> visitor.accept(part.queries[query], sums, logScale);
            });
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(int[] queries, Summation sums, Bandwidths bandwidths) {}

    /** The parts at the bandwidths that were last asked for. */
    private record LastParts(Memo<Bandwidths, List<Part>> parts) {}

    /** The queries that share and the others; nothing unless at least half share. */
    private static List<Part> split(Request request) {
        Summation all = request.summation();
        Bandwidths bandwidths = request.bandwidths();
        return all.built(LastParts.class, unused -> new LastParts(new Memo<>(1)))
                .parts
                .get(bandwidths, () -> {
                    int queries = all.pairs.queries().size();
                    Groups groups = bandwidths.groups(queries);
                    int[] groupOf = groups.groupOf();
                    // A group that holds more than half of the queries holds their median.
                    int largest = groupOf[groups.members()[queries / 2]];
                    int[] sharing = groups.members(largest);
                    if (2 * sharing.length < queries) {
                        return List.of();
                    }
                    int[] others = Columns.where(queries, query -> groupOf[query] != largest);
                    return List.of(
                            new Part(sharing, all.select(sharing), bandwidths.ofQuery(sharing[0])),
                            new Part(others, all.select(others), bandwidths.select(others)));
                });
    }
}
