package org.kernfill.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;

class ScenarioFilterTest {
    @Test
    void aBareValueBelongsToTheLabelBeforeItAndValuesAddUp() {
        assertEquals(
                Map.of("n", List.of("50", "100", "200"), "model", List.of("1", "2")),
                ScenarioFilter.parse(List.of("n=50, 100,model = 1", "2", "n=200")));
    }

    @Test
    void aCommaInBracketsStaysInItsValue() {
        assertEquals(
                Map.of("errors", List.of("N(0, 1)", "t(3)")), ScenarioFilter.parse(List.of("errors=N(0, 1),t(3)")));
    }

    @Test
    void aValueNeedsALabel() {
        for (String filter : List.of("50", "=50", "")) {
            assertThrows(InvalidInputException.class, () -> ScenarioFilter.parse(List.of(filter)));
        }
    }
}
