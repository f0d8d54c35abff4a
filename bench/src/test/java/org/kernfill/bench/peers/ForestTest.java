package org.kernfill.bench.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class ForestTest {
    @Test
    void readsTheScoreWithItsExponent() {
        assertEquals(6.25e-4, Forest.score(new Answers(List.of("{\"n\":9,\"score\":6.25E-4,\"fitted\":[1]}"))));
    }

    @Test
    void refusesAnUndefinedScore() {
        assertThrows(IllegalStateException.class, () -> Forest.score(new Answers(List.of("{\"score\":null}"))));
    }
}
