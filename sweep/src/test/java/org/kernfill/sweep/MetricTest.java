package org.kernfill.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;

class MetricTest {
    private static final double NAN = Double.NaN;

    /** Summarises given values, one row for each replication, recorded as "x" and, 2 higher, as "upper". */
    private static SweepResult run(Metric metric, double[]... rows) {
        AtomicInteger next = new AtomicInteger();
        Scenario<double[]> scenario = Scenario.of(random -> rows[next.getAndIncrement()])
                .withReplications(rows.length)
                .withAnalysis((row, replication) -> {
                    replication.record("e", "x", row);
                    replication.record(
                            "e", "upper", Arrays.stream(row).map(x -> x + 2).toArray());
                })
                .withMetrics("e", metric);
        return Sweep.of(Fixtures.study(scenario)).withThreads(1).run();
    }

    private static double[][] column(double... values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    private static void assertFigure(double value, double mcse, Metric metric, double[]... rows) {
        Summary row = run(metric, rows).rows().get(0);
        assertEquals(value, row.value(), 1e-14 * Math.abs(value), metric.name());
        assertEquals(mcse, row.mcse(), 1e-14 * mcse, metric.name());
    }

    @Test
    void scalarMetricsMatchTheirFormulas() {
        // Mean 3, deviations -2 -1 0 3: squares sum to 14 and fourth powers to 98.
        double[][] x = column(1, 2, 3, 6);
        double variance = 14.0 / 3;
        double errorOfVariance = Math.sqrt((98.0 / 4 - variance * variance / 3) / 4);
        assertFigure(3, Math.sqrt(variance / 4), Metric.mean("x"), x);
        assertFigure(1, Math.sqrt(variance / 4), Metric.bias("x", 2), x);
        assertFigure(4.5, Math.sqrt(177.0 / 3 / 4), Metric.mse("x", 2), x);
        assertFigure(variance, errorOfVariance, Metric.variance("x"), x);
        assertFigure(Math.sqrt(variance), errorOfVariance / 2 / Math.sqrt(variance), Metric.standardDeviation("x"), x);
        assertFigure(0.75, 0.25, Metric.coverage("x", "upper", 3), x);
        assertFigure(0.25, 0.25, Metric.mean("x", values -> values[0] > 5 ? 1 : 0), x);
        assertFigure(0.75, 0.25, Metric.rejectionRate("x", 0.05), column(0.01, 0.05, 0.051, 0));
        assertFigure(30, 10 * Math.sqrt(variance / 4), Metric.mean("x").withScale(10), x);
    }

    @Test
    void anOffsetCostsTheVarianceNothing() {
        Summary plain = run(Metric.variance("x"), column(1, 2, 3, 6)).rows().get(0);
        double far = 1e15;
        assertFigure(plain.value(), plain.mcse(), Metric.variance("x"), column(far + 1, far + 2, far + 3, far + 6));
        assertFigure(0, 0, Metric.standardDeviation("x"), column(0.1, 0.1, 0.1));
    }

    @Test
    void gridMetricsAverageOverThePoints() {
        double[][] curves = {{0, 4}, {2, 2}, {4, 6}};
        assertFigure(5, Math.sqrt(16.0 / 3), Metric.mise("x", 1, 3), new double[][] {{0, 4}, {4, 2}, {4, 6}});
        // Without each row in turn the squared bias is 2.5, 2.5 and 0, and the variance 5, 5 and 2.
        assertFigure(1, 5.0 / 3, Metric.squaredBias("x", 1, 3), curves);
        assertFigure(4, 2, Metric.variance("x", 2), curves);
        assertFigure(0.5, Math.sqrt(0.25 / 3), Metric.coverage("x", "upper", 2, 3), curves);
        assertFigure(1.0 / 3, 1.0 / 3, Metric.simultaneousCoverage("x", "upper", 2, 3), curves);
    }

    @Test
    void standardErrorsMatchTheSpreadOverSeeds() {
        Scenario<double[]> skewed = Scenario.of(random -> {
                    double shared = random.nextExponential();
                    return new double[] {shared, shared + random.nextGaussian()};
                })
                .withReplications(200)
                .withAnalysis((data, replication) -> {
                    replication.record("curve", "x", data);
                    replication.record("point", "x", data[1]);
                })
                .withMetrics("curve", Metric.squaredBias("x", 0, 0), Metric.variance("x", 2), Metric.mise("x", 0))
                .withMetrics("point", Metric.variance("x"), Metric.standardDeviation("x"), Metric.bias("x", 0));
        double[] truth = {1, 1.5, 2.5, 2, Math.sqrt(2), 1};
        int seeds = 200;
        double[] squaredErrors = new double[truth.length];
        double[] claimed = new double[truth.length];
        for (int seed = 0; seed < seeds; seed++) {
            List<Summary> rows = Sweep.of(Fixtures.study(skewed))
                    .withThreads(1)
                    .withSeed(seed)
                    .run()
                    .rows();
            for (int k = 0; k < truth.length; k++) {
                squaredErrors[k] += Math.pow(rows.get(k).value() - truth[k], 2);
                claimed[k] += Math.pow(rows.get(k).mcse(), 2);
            }
        }
        for (int k = 0; k < truth.length; k++) {
            // Three standard errors of a standard deviation from 200 seeds.
            assertEquals(1, Math.sqrt(claimed[k] / squaredErrors[k]), 0.15, "metric " + k);
        }
    }

    @Test
    void valuesThatAreNotFiniteAreLeftOutAndCounted() {
        SweepResult result = run(Metric.mean("x"), column(1, NAN, 3, Double.POSITIVE_INFINITY));
        assertEquals(2, result.rows().get(0).value());
        assertEquals(2, result.rows().get(0).replications());
        assertEquals(0, result.failed());
        assertTrue(result.warnings().get(0).contains("2 for 'mean' of 'e'"), result.warnings()::toString);

        double[][] curves = {{NAN}, {0, 4}, {2, 2}, {1, NAN}, {4, 6}};
        assertFigure(4, 2, Metric.variance("x", 2), curves);
        assertEquals(0, run(Metric.variance("x", 2), curves).failed());
    }

    @Test
    void aMisspeltQuantityOrOneReplicationIsNoSilentNaN() {
        SweepResult misspelt = run(Metric.variance("y"), column(1, 2));
        assertEquals(NAN, misspelt.rows().get(0).value());
        assertTrue(misspelt.warnings().get(0).contains("2 for 'variance' of 'e'"));
        SweepResult single = run(Metric.squaredBias("x", 0), column(3));
        assertEquals(9, single.rows().get(0).value());
        assertEquals(NAN, single.rows().get(0).mcse());
        assertTrue(single.warnings().get(0).contains("too few replications"));
    }

    @Test
    void aGridOfTheWrongLengthFailsTheReplication() {
        SweepResult result = run(Metric.mise("x", 0, 0), new double[][] {{1, 1}, {1, 1, 1}, {3, 3}});
        assertEquals(1, result.failed());
        assertEquals(5, result.rows().get(0).value());
        assertTrue(result.warnings().get(0).contains("3 values were recorded, but the metric's truth has 2"));
    }

    @Test
    void thePublishedFigureIsNotScaled() {
        Metric metric = Metric.mean("x").withPublished(7).withScale(10).withName("tenfold");
        Summary row = run(metric, column(1, 2)).rows().get(0);
        assertEquals("tenfold", row.metric());
        assertEquals(OptionalDouble.of(7), row.published());
    }

    @Test
    void refusesSenselessSettings() {
        List<Executable> bad = List.of(
                () -> Metric.bias("x"),
                () -> Metric.mse("x", NAN),
                () -> Metric.rejectionRate("p", 5),
                () -> Metric.variance("x", 0),
                () -> Metric.mean("x").withScale(NAN),
                () -> Metric.mean("x").withName(" "),
                () -> Metric.mean("x").withPublished(NAN));
        bad.forEach(call -> assertThrows(InvalidInputException.class, call));
    }
}
