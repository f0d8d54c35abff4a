package org.kernfill.tests.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.Transposed;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.textbook.TextbookKernel;

/** Holds each kind of result against the textbook's. These run in child JVMs too, so they throw plain errors. */
final class Checks {
    private static final int SAMPLED_QUERIES = 48;
    private static final int EXTREME_QUERIES = 6;

    private Checks() {}

    /** Sums and moments on every path that can take the problem; returns the paths that ran. */
    static Set<PathName> sums(Problem problem, List<Job> jobs) {
        return sums(problem, jobs, EnumSet.allOf(PathName.class));
    }

    static Set<PathName> sums(Problem problem, List<Job> jobs, Set<PathName> paths) {
        SumPlan plan = problem.plan();
        int[] sampled = sample(problem.queries, problem.seed);
        Expected[] expected = Arrays.stream(sampled)
                .mapToObj(query -> new Expected(problem, plan, query))
                .toArray(Expected[]::new);
        Set<PathName> ran = EnumSet.noneOf(PathName.class);
        for (Job unforced : jobs) {
            for (PathName path : paths) {
                Job job = Forced.on(unforced, path.label());
                Supplier<String> where = () -> problem + " on " + path + " with " + job.lanes() + " lane(s)";
                if (!Forced.taken(plan, job, problem.byQuery).equals(path.label())) {
                    require(!problem.suits(path), () -> where.get() + ": the path did not run");
                    continue;
                }
                ran.add(path);
                double[][] found = run(plan, job, problem.queryCount(), problem.byQuery, true);
                double[][] unscaled = run(plan, job, problem.queryCount(), problem.byQuery, false);
                for (int k = 0; k < sampled.length; k++) {
                    int query = sampled[k];
                    expected[k].check(found[query], found[query][plan.size()], () -> where.get() + ", query " + query);
                    expected[k].checkRatios(unscaled[query], () -> where.get() + ", unscaled, query " + query);
                }
            }
        }
        return ran;
    }

    /** Each query's moments followed by its log scale. Every query must be visited once. */
    static double[][] run(SumPlan plan, Job job, int queries, Bandwidths bandwidths, boolean scaled) {
        double[][] found = new double[queries][];
        Supplier<SumVisitor> visitors = () -> (query, moments, logScale) -> {
            require(found[query] == null, () -> "query " + query + " was visited twice");
            found[query] = Arrays.copyOf(moments, plan.size() + 1);
            found[query][plan.size()] = logScale;
        };
        if (scaled) {
            plan.run(job, bandwidths, visitors);
        } else {
            plan.runUnscaled(job, bandwidths, visitors);
        }
        require(Arrays.stream(found).allMatch(moments -> moments != null), () -> "a query was skipped");
        return found;
    }

    /** Explicit rows of W, entry by entry, with the donors as drawn and sorted, which allows windows. */
    static void weightRows(Problem problem, List<Job> jobs) {
        TextbookKernel kernel = problem.textbook();
        Rows queries = Rows.of(problem.queries).select(sample(problem.queries, problem.seed));
        for (Rows donors : List.of(problem.donorRows(), problem.donorRows().select(ascending(problem.donors[0])))) {
            double[][] expected = new double[queries.size()][donors.size()];
            double[] scales = rows(kernel, queries, donors, expected);
            for (Job job : jobs.stream()
                    .flatMap(one -> Stream.of(PathName.values()).map(path -> Forced.on(one, path.label())))
                    .toList()) {
                WeightRows.of(job, problem.product(), queries, donors).forEach(() -> row -> {
                    int query = row.query();
                    double[] weights = row.weights();
                    double logScale = row.logScale();
                    BitSet listed = new BitSet();
                    IntStream.range(0, row.size()).forEach(i -> listed.set(row.donor(i)));
                    double floor = Expected.UNDERFLOW
                            * Arrays.stream(expected[query])
                                    .map(Math::abs)
                                    .max()
                                    .orElse(0);
                    double half = Math.exp((logScale - scales[query]) / 2);
                    for (int donor = 0; donor < donors.size(); donor++) {
                        double wanted = expected[query][donor];
                        double found = weights[donor] == 0 ? 0 : weights[donor] * half * half;
                        boolean placed = found == 0 || (donor >= row.from() && donor < row.to() && listed.get(donor));
                        if (!(placed
                                && Math.abs(found - wanted)
                                        <= Expected.tolerance(scales[query]) * Math.abs(wanted) + floor)) {
                            throw new AssertionError(problem + " with " + job.lanes() + " lane(s): W(" + query
                                    + ", " + donor + ") is " + found + ", not " + wanted + ", at log scale "
                                    + scales[query]);
                        }
                    }
                });
            }
        }
    }

    /** What each donor gives to all queries, with every query on its own scale and on the true one. */
    static void transposed(Problem problem, List<Job> jobs) {
        int count = Math.min(problem.queryCount(), 200);
        Rows queries = Rows.of(problem.queries).select(IntStream.range(0, count).toArray());
        Rows donors = problem.donorRows();
        double[][] rows = new double[count][donors.size()];
        double[] scales = rows(problem.textbook(), queries, donors, rows);
        SplittableRandom random = new SplittableRandom(problem.seed);
        double[] values = new double[count];
        Arrays.setAll(
                values,
                query -> Arrays.stream(rows[query]).allMatch(weight -> weight == 0) ? 0 : random.nextGaussian());
        double highest = IntStream.range(0, count)
                .filter(query -> values[query] != 0)
                .mapToDouble(query -> scales[query])
                .max()
                .orElse(0);
        double[][] relative = columnSums(rows, scales, values);
        double[] rescaled = new double[count];
        Arrays.setAll(rescaled, query -> values[query] == 0 ? 0 : values[query] * Math.exp(scales[query] - highest));
        double[][] absolute = columnSums(rows, scales, rescaled);
        for (Job unforced : jobs) {
            for (PathName path : PathName.values()) {
                Job job = Forced.on(unforced, path.label());
                double[] found = Transposed.sums(
                        job,
                        Pairs.between(problem.kernels, queries, donors),
                        problem.byQuery,
                        new double[][] {values},
                        scales,
                        0)[0];
                SumTable table = Transposed.collect(job, problem.product(), queries, donors, new double[][] {values});
                for (int donor = 0; donor < donors.size(); donor++) {
                    double half = Math.exp((table.logScale()[donor] - highest) / 2);
                    double collected = table.sums(0)[donor] == 0 ? 0 : table.sums(0)[donor] * half * half;
                    // Queries up to exp(200) apart in scale share one pass, which leaves less room above underflow.
                    double floor = 1e-150 * donors.weights()[donor];
                    if (!(Math.abs(found[donor] - relative[0][donor]) <= relative[1][donor] + floor
                            && Math.abs(collected - absolute[0][donor]) <= absolute[1][donor] + floor)) {
                        throw new AssertionError(
                                problem + " transposed on " + path + " with " + job.lanes() + " lane(s): donor "
                                        + donor + " has " + found[donor] + " and " + collected + ", not "
                                        + relative[0][donor] + " and "
                                        + absolute[0][donor]);
                    }
                }
            }
        }
    }

    static void require(boolean holds, Supplier<String> fault) {
        if (!holds) {
            throw new AssertionError(fault.get());
        }
    }

    /** Σ_q rows[q]·values[q] by donor, and then the error that each may have. */
    private static double[][] columnSums(double[][] rows, double[] scales, double[] values) {
        double[][] sums = new double[2][rows[0].length];
        for (int query = 0; query < rows.length; query++) {
            for (int donor = 0; donor < rows[query].length; donor++) {
                sums[0][donor] += rows[query][donor] * values[query];
                sums[1][donor] += Expected.tolerance(scales[query]) * Math.abs(rows[query][donor] * values[query]);
            }
        }
        return sums;
    }

    private static double[] rows(TextbookKernel kernel, Rows queries, Rows donors, double[][] out) {
        double[] scales = new double[queries.size()];
        Arrays.setAll(
                scales,
                query -> kernel.row(
                        TextbookKernel.point(columns(queries), query),
                        columns(donors),
                        donors.weights(),
                        -1,
                        out[query]));
        return scales;
    }

    private static double[][] columns(Rows rows) {
        return IntStream.range(0, rows.termCount()).mapToObj(rows::column).toArray(double[][]::new);
    }

    /** Some queries at random, and those at the ends of each term, where windows are thinnest. */
    private static int[] sample(double[][] queries, long seed) {
        int count = queries[0].length;
        IntStream chosen = count <= SAMPLED_QUERIES
                ? IntStream.range(0, count)
                : new SplittableRandom(seed).ints(SAMPLED_QUERIES, 0, count);
        for (double[] column : queries) {
            int[] order = ascending(column);
            chosen = IntStream.concat(
                    chosen,
                    IntStream.range(0, count)
                            .filter(k -> k < EXTREME_QUERIES || k >= count - EXTREME_QUERIES)
                            .map(k -> order[k]));
        }
        return chosen.distinct().toArray();
    }

    private static int[] ascending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> values[row]))
                .mapToInt(row -> row)
                .toArray();
    }
}
