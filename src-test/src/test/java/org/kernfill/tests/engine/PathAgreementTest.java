package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.SumTable;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.kernel.Kernel;

/** Every path, on both back ends, against the textbook. A failure names the seed that {@link Problem#of} takes. */
class PathAgreementTest {
    static final List<Job> BOTH =
            List.of(new Job(Job.Mode.SCALAR, Runnable::run, 1, null), new Job(Job.Mode.SIMD, Runnable::run, 1, null));

    @Test
    void theSecondBackEndIsSimd() {
        assertEquals(
                List.of(false, true), BOTH.stream().map(job -> job.lanes() > 1).toList());
    }

    @Test
    void everyPathIsTested() {
        assertEquals(
                Forced.names(),
                Stream.of(PathName.values()).map(PathName::label).toList());
    }

    @Property(tries = 90, seed = "14", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void bandwidthsByQuery(@ForAll("seeds") long seed) {
        Checks.sums(Problem.of(seed).withBandwidthsByQuery(), BOTH);
    }

    @Property(tries = 70, seed = "15", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void squaredKernels(@ForAll("seeds") long seed) {
        Checks.sums(Problem.of(seed).squared(), BOTH);
    }

    @Property(tries = 220, seed = "11", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void sumsAndMoments(@ForAll("seeds") long seed) {
        Checks.sums(Problem.of(seed), BOTH);
    }

    @Property(tries = 80, seed = "12", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void weightRows(@ForAll("seeds") long seed) {
        Checks.weightRows(Problem.of(seed), BOTH);
    }

    @Property(tries = 80, seed = "13", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void transposedSums(@ForAll("seeds") long seed) {
        Checks.transposed(Problem.of(seed), BOTH);
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(random -> random.nextLong());
    }

    /** Enough rows for panels to be shared by many queries. */
    @ParameterizedTest
    @FieldSource("org.kernfill.tests.engine.Problem#CONTINUOUS")
    void everyKernelOnEveryPathThatServesIt(String name) {
        Set<PathName> ran = EnumSet.noneOf(PathName.class);
        ran.addAll(Checks.sums(Problem.of(name, 1300, Problem.Queries.LEAVE_ONE_OUT, name.hashCode()), BOTH));
        Set<PathName> due = EnumSet.allOf(PathName.class);
        if (!Problem.of(name, 1, Problem.Queries.OWN_ROWS, 0).kernels.get(0).isSymmetric()) {
            due.remove(PathName.SYMMETRIC);
        }
        if (!Problem.isSmooth(
                Problem.of(name, 1, Problem.Queries.OWN_ROWS, 0).kernels.get(0))) {
            due.remove(PathName.GRID);
        }
        Set<PathName> common = EnumSet.copyOf(due);
        common.remove(PathName.SHARED_BANDWIDTH);
        for (long seed = 0; !ran.containsAll(common) && seed < 20; seed++) {
            ran.addAll(Checks.sums(
                    Problem.of(name + ",factor:3", 270, Problem.Queries.OWN_ROWS, name.hashCode() + seed), BOTH));
        }
        for (long seed = 0; !ran.containsAll(due) && seed < 20; seed++) {
            ran.addAll(Checks.sums(
                    Problem.of(name, 270, Problem.Queries.OWN_ROWS, seed).withBandwidthsByQuery(), BOTH));
        }
        assertEquals(due, ran);
    }

    /** Thin tails and zero stretches, in which a panel's series errs too much unless its bound splits the panel. */
    @ParameterizedTest
    @CsvSource({
        "gaussian, OWN_ROWS, 41",
        "reciprocal-inverse-gaussian, LEAVE_ONE_OUT, 66",
        "beta, LEAVE_ONE_OUT, 101",
        "gamma-cls:0.05, LEAVE_ONE_OUT, 132",
        "gamma, LEAVE_ONE_OUT, 196"
    })
    void panelsKeepTheToleranceWhereOnlyTheirBoundsProtectThem(String name, Problem.Queries kind, long seed) {
        Set<PathName> panels = EnumSet.of(PathName.PANELS);
        assertEquals(panels, Checks.sums(Problem.of(name, 6000, kind, seed), BOTH, panels));
    }

    /** Deep in a stretch of zeros, a fit is held to its response's spread and not to its own size. */
    @ParameterizedTest
    @CsvSource({"gaussian, 0.02, 0", "gaussian, 0.02, 2", "gamma, 0.001, 1", "biweight, 0.05, 1"})
    void panelsFitAStretchOfZeros(String name, double bandwidth, int degree) {
        SplittableRandom random = new SplittableRandom(7);
        double[] x = random.doubles(3000, 0.1, 1).toArray();
        double[] y = Arrays.stream(x)
                .map(at -> random.nextDouble() < at - 0.7 ? 1 : 0)
                .toArray();
        LocalFit fit = LocalFit.of(Pairs.leaveOneOut(List.of(Kernel.named(name)), Rows.of(x)), degree, y);
        for (Job job : BOTH) {
            assertArrayEquals(
                    fit.fit(Forced.on(job, "dense"), Bandwidths.of(bandwidth)).fitted(0),
                    fit.fit(Forced.on(job, "panels"), Bandwidths.of(bandwidth)).fitted(0),
                    1e-10);
        }
    }

    /** In decimals a donor one bandwidth away falls just inside or just outside; every path must decide alike. */
    @Test
    void decimalGridsHaveOneEdgeOnEveryPath() {
        double[] donors = new double[400];
        Arrays.setAll(donors, row -> (row % 50) * 6 / 10.0);
        double[] queries = new double[3000];
        Arrays.setAll(queries, row -> (row % 300) / 10.0);
        for (Kernel kernel : List.of(Kernel.uniform(), Kernel.epanechnikov(), Kernel.tricube())) {
            double[] expected = Arrays.stream(queries, 0, 300)
                    .map(x -> Arrays.stream(donors)
                            .map(t -> kernel.weight(x, t, 0.3))
                            .sum())
                    .toArray();
            assertTrue(Arrays.stream(expected).distinct().count() > 1);
            SumPlan plan = SumPlan.of(Pairs.between(List.of(kernel), Rows.of(queries), Rows.of(donors)));
            for (Job job : BOTH) {
                for (PathName path : PathName.values()) {
                    SumTable table = plan.collect(Forced.on(job, path.label()), Bandwidths.of(0.3));
                    for (int query = 0; query < queries.length; query++) {
                        double found = table.mass()[query] * Math.exp(table.logScale()[query]);
                        double wanted = expected[query % 300];
                        assertEquals(wanted, found, 1e-10 * wanted, kernel + " on " + path + " at " + queries[query]);
                    }
                }
            }
        }
    }

    @Test
    void theCheckSeesAnErrorOfOnePartInABillion() {
        Problem problem = Problem.of("gaussian", 50, Problem.Queries.OWN_ROWS, 1);
        SumPlan plan = problem.plan();
        double[] found = Checks.run(plan, BOTH.get(0), 50, problem.byQuery, true)[0];
        Expected expected = new Expected(problem, plan, 0);
        expected.check(found, found[plan.size()], () -> "as found");
        assertThrows(AssertionError.class, () -> expected.check(found, found[plan.size()] + 1e-9, () -> "changed"));
    }
}
