package org.kernfill.bench.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class AgreementTest {
    private final double[] theirs = new Answers(List.of("seconds 2", "fitted 1 NA 100 ")).numbers("fitted");

    @Test
    void acceptsCloseValuesWithTheSameGaps() {
        assertEquals(
                "fits within 1e-05", Agreement.within(1e-4, "fits", new double[] {1.001, Double.NaN, 100}, theirs));
    }

    @Test
    void refusesAFarValueAGapOnOneSideAndAnotherLength() {
        for (double[] ours : new double[][] {{1.1, Double.NaN, 100}, {1, 0, 100}, {Double.NaN, Double.NaN, 100}, {1}}) {
            assertThrows(IllegalStateException.class, () -> Agreement.within(1e-4, "fits", ours, theirs));
        }
    }

    @Test
    void refusesAWorseScoreOnly() {
        assertEquals("score 0.50000000 against 1.00000000", Agreement.noWorse(1e-4, 0.5, 1));
        assertThrows(IllegalStateException.class, () -> Agreement.noWorse(1e-4, 1.001, 1));
    }
}
