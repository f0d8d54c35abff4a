package org.kernfill.tests.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

/** A short form of {@code ./kernfill sweep calibration}, on the designs where an interval most easily loses its level. */
class CalibrationTest {
    private static final Sweep SWEEP = Sweep.of(Studies.named("calibration"));

    /** Each limit is widened by three Monte Carlo errors of a single interval or test. */
    @ParameterizedTest
    @CsvSource({
        "mean, far origin, 200, 60",
        "mean, rare events, 200, 60",
        "regress, noisy group, 300, 25",
        "varying, selection on a regressor, 400, 20",
        "test, row weights, 100, 80"
    })
    void everyCellKeepsItsLevel(String part, String design, String rows, int replications) {
        for (Summary row : run(part, design, rows, replications)) {
            if (row.metric().equals("coverage")) {
                assertTrue(row.value() >= 0.92 - 3 * Math.sqrt(0.92 * 0.08 / replications), row::toString);
            } else if (row.metric().equals("rejection rate")) {
                assertTrue(row.value() <= 0.075 + 3 * Math.sqrt(0.075 * 0.925 / replications), row::toString);
            }
        }
    }

    /** A numpy program of the same test rejects 54%. */
    @Test
    void theTestHasPower() {
        Summary power = run("test", "false null", "100", 50).get(0);
        assertEquals(0.54, power.value(), 3 * power.mcse());
    }

    /** The efficient interval is 2·1.96·√((25 + E 1/π)/200) = 1.44 wide. */
    @Test
    void intervalsAreNoWiderThanTheyNeedBeAndDoNotWarn() {
        List<Summary> imputed = run("mean", "far origin", "200", 20).stream()
                .filter(row -> row.estimator().equals("imputed"))
                .toList();
        assertEquals(1.44, imputed.get(1).value(), 0.1);
        assertTrue(imputed.get(2).value() < 0.5, imputed::toString);
    }

    private static List<Summary> run(String part, String design, String rows, int replications) {
        SweepResult result = SWEEP.withOnly("part", part)
                .withOnly("design", design)
                .withOnly("n", rows)
                .withReplications(replications)
                .run();
        assertEquals(0, result.failed(), result.warnings()::toString);
        assertTrue(result.rows().size() >= 2);
        return result.rows();
    }
}
