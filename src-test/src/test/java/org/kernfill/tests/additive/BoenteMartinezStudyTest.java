package org.kernfill.tests.additive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

/** A short form of the study. */
class BoenteMartinezStudyTest {
    @Test
    void theErrorsAreThePapersWithinMonteCarloError() {
        SweepResult result = Sweep.of(Studies.named("boente-martinez"))
                .withOnly("part", "cv")
                .withOnly("propensity", "p2")
                .withReplications(24)
                .run();
        assertEquals(0, result.failed());
        assertEquals(10, result.rows().size());
        for (Summary row : result.rows()) {
            double published = row.published().orElseThrow();
            assertEquals(published, row.value(), 3.5 * row.mcse(), row.toString());
            assertTrue(!row.metric().startsWith("mise") || row.mcse() < 0.25 * published, row.toString());
        }
    }
}
