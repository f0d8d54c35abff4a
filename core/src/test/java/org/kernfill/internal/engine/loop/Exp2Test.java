package org.kernfill.internal.engine.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class Exp2Test {
    @Test
    void isAccurateOverTheWholeRange() {
        for (double x = -1021; x < 1023; x += 0.0371) {
            assertEquals(1, Exp2.of(x) / Math.pow(2, x), 4e-14);
        }
    }

    @Test
    void isExactOnIntegersAndZeroPastUnderflow() {
        assertEquals(1, Exp2.of(0));
        assertEquals(0x1p-700, Exp2.of(-700));
        for (double x = -1023; x > -1e300; x *= 1.7) {
            assertEquals(0, Exp2.of(x));
        }
    }
}
