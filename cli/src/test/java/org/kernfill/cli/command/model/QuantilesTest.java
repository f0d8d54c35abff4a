package org.kernfill.cli.command.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void interpolatesBetweenOrderStatisticsAndSkipsGaps() {
        double[] values = {8, Double.NaN, 1, 4, 2};
        assertArrayEquals(new double[] {1, 1.75, 3, 5, 8}, Quantiles.of(values, 0, 0.25, 0.5, 0.75, 1));
    }

    @Test
    void noValuesGiveNaN() {
        assertArrayEquals(new double[] {Double.NaN}, Quantiles.of(new double[] {Double.NaN}, 0.5));
    }
}
