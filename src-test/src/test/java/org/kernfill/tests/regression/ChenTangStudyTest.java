package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

/** A short form of the study; the full one is {@code ./kernfill sweep chen-tang}. */
class ChenTangStudyTest {
    private static SweepResult run(String part, String rows, int replications) {
        SweepResult result = Sweep.of(Studies.named("chen-tang"))
                .withOnly("part", part)
                .withOnly("sigma", "0.6")
                .withOnly("n", rows)
                .withReplications(replications)
                .run();
        assertEquals(0, result.failed());
        return result;
    }

    private static Summary find(SweepResult result, String estimator, String metric) {
        return result.rows().stream()
                .filter(row -> row.estimator().equals(estimator) && row.metric().equals(metric))
                .findFirst()
                .orElseThrow();
    }

    /** The errors are those of an independent program in numpy. */
    @Test
    void imputationLowersTheVarianceAndRaisesTheBias() {
        SweepResult result = run("error", "100", 40);
        Summary complete = find(result, "complete-case", "mse");
        Summary imputed = find(result, "imputed", "mse");
        assertEquals(0.133, complete.value(), 3 * complete.mcse());
        assertEquals(0.127, imputed.value(), 3 * imputed.mcse());
        assertTrue(find(result, "imputed", "variance").value()
                < find(result, "complete-case", "variance").value());
        assertTrue(find(result, "imputed", "squared bias").value()
                > find(result, "complete-case", "squared bias").value());
        assertTrue(find(result, "imputed, adaptive", "mse").value() > imputed.value());
    }

    /** The limits lie three standard errors from 94.5% for this many replications of four cells. */
    @Test
    void theBootstrapBandKeepsItsLevel() {
        SweepResult result = run("bands", "200", 60);
        for (String estimator : new String[] {"complete-case", "imputed"}) {
            assertEquals(0.945, find(result, estimator, "bootstrap 95%").value(), 0.045);
        }
    }
}
