package org.kernfill.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;

class NullArgumentTest {
    @Test
    void sweepNamesItsNullArgument() {
        Sweep sweep = Sweep.of(Fixtures.mixed());
        assertNamed("study", () -> Sweep.of(null));
        assertNamed("label", () -> sweep.withOnly(null, "1"));
        assertNamed("values", () -> sweep.withOnly("n", (String[]) null));
        assertNamed("values[1]", () -> sweep.withOnly("n", "1", null));
        assertNamed("backend", () -> sweep.withBackend(null));
        assertNamed("directory", () -> sweep.withCheckpoint(null));
        assertNamed("listener", () -> sweep.withProgress(null));
        assertNamed("listener", () -> sweep.withOutcomes(null));
        assertNamed("shards", () -> sweep.combine(null));
    }

    @Test
    void scenarioNamesItsNullArgument() {
        Scenario<Double> scenario = Scenario.of(RandomGenerator::nextDouble);
        assertNamed("generator", () -> Scenario.of(null));
        assertNamed("name", () -> scenario.withLabel(null, "a"));
        assertNamed("name", () -> scenario.withLabel(null, 1));
        assertNamed("value", () -> scenario.withLabel("n", null));
        assertNamed("analysis", () -> scenario.withAnalysis(null));
        assertNamed("estimator", () -> scenario.withMetrics(null, Metric.mean("x")));
        assertNamed("metrics[0]", () -> scenario.withMetrics("e", (Metric) null));
        assertNamed("engine", () -> scenario.replicate(1, null));
    }

    @Test
    void metricNamesItsNullArgument() {
        assertNamed("quantity", () -> Metric.mean(null));
        assertNamed("loss", () -> Metric.mean("x", null));
        assertNamed("truth", () -> Metric.bias("x", (double[]) null));
        assertNamed("lower", () -> Metric.coverage(null, "b", 0));
        assertNamed("upper", () -> Metric.simultaneousCoverage("a", null, 0));
        assertNamed("pValue", () -> Metric.rejectionRate(null, 0.05));
        assertNamed("name", () -> Metric.mean("x").withName(null));
    }

    @Test
    void engineBuilderNamesItsNullArgument() {
        assertNamed("pool", () -> Engine.builder().pool(null));
        assertNamed("backend", () -> Engine.builder().backend(null));
        assertNamed("listener", () -> Engine.builder().progress(null));
    }

    private static void assertNamed(String argument, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertEquals(argument + " is null; expected a value", message);
    }
}
