package org.kernfill.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;

class EstimateTest {
    @Test
    void aNormalIntervalUsesTheTwoSidedQuantile() {
        Estimate estimate = Estimate.normal(10, 2, 0.95);
        assertEquals(10 - 2 * 1.959963984540054, estimate.lower(), 1e-13);
        assertEquals(10 + 2 * 1.959963984540054, estimate.upper(), 1e-13);
    }

    @Test
    void anUnknownStandardErrorLeavesTheValue() {
        assertEquals(Estimate.of(1, Double.NaN, Double.NaN, Double.NaN), Estimate.normal(1, Double.NaN, 0.9));
    }

    @Test
    void impossiblePartsAreRefused() {
        assertThrows(InvalidInputException.class, () -> Estimate.of(0, -1, 0, 0));
        assertThrows(InvalidInputException.class, () -> Estimate.of(0, 1, 2, 1));
        assertThrows(InvalidInputException.class, () -> Estimate.normal(0, 1, Double.NaN));
    }
}
