package org.kernfill.tests.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

/** A short form of the study. The expected figures are those of an independent numpy program on the same designs. */
class WongStudyTest {
    private static final Sweep SWEEP = Sweep.of(Studies.named("wong"));

    @Test
    void biasAndVarianceInCaseOne() {
        int replications = 100;
        SweepResult result = SWEEP.withOnly("part", "estimation")
                .withOnly("case", "1")
                .withReplications(replications)
                .run();
        Map<String, double[]> expected = Map.of(
                "none", new double[] {13.8, 17.4},
                "known", new double[] {2.6, 22.6},
                "logistic", new double[] {2.6, 22.3},
                "kernel", new double[] {4.4, 18.5},
                "kernel, augmented", new double[] {3.4, 20.2});
        assertEquals(0, result.failed());
        assertEquals(10, result.rows().size());
        for (Summary row : result.rows()) {
            double[] figures = expected.get(row.estimator());
            double figure = row.metric().contains("bias") ? figures[0] + figures[1] / replications : figures[1];
            assertEquals(figure, row.value(), 3 * row.mcse(), row::toString);
        }
    }

    @Test
    void wildTestKeepsItsSizeAndHasPower() {
        SweepResult result =
                SWEEP.withOnly("alpha", "0", "0.75").withReplications(100).run();
        assertTrue(wildRate(result, "0") <= 0.07, result.rows()::toString);
        assertTrue(wildRate(result, "0.75") >= 0.85, result.rows()::toString);
    }

    private static double wildRate(SweepResult result, String alpha) {
        return result.rows().stream()
                .filter(row -> row.estimator().equals("wild")
                        && alpha.equals(row.scenario().get("alpha")))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
