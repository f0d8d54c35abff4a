package org.kernfill.cli.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleTest {
    private static List<String> labels(Scale scale) {
        List<String> labels = new ArrayList<>();
        for (double tick = Scale.TICK * Math.ceil(scale.low / Scale.TICK); tick <= scale.high; tick += Scale.TICK) {
            labels.add(scale.label(tick));
        }
        return labels;
    }

    @ParameterizedTest
    @CsvSource({
        "NUMBERS, -0.2, 0.6, −0.2 0.0 0.2 0.4 0.6",
        "NUMBERS, 0, 3e-12, 0 1e−12 2e−12 3e−12",
        "NUMBERS, 1700000000000, 1700000000003, 1700000000000 1700000000001 1700000000002 1700000000003",
        "NUMBERS, 0, 0, −1.0 −0.5 0.0 0.5 1.0",
        "LOGARITHMS, 50, 400, 50 100 200 400",
        "LOGARITHMS, 0.001, 1, 0.001 0.01 0.1 1",
        "DATES, 18262, 19358, 2020 2021 2022 2023",
        "DATES, 19723, 19726, 2024-01-01 2024-01-02 2024-01-03 2024-01-04"
    })
    void ticksAreRoundInAnyUnits(Axis.Kind kind, double low, double high, String expected) {
        Axis axis = new Axis("");
        axis.kind = kind;
        Extent extent = new Extent().add(Scale.linearise(kind, low), Scale.linearise(kind, high));
        assertEquals(expected, String.join(" ", labels(new Scale(axis, extent, false, 4))));
    }

    @Test
    void categoriesRunDownwardsAndStayDistinct() {
        Axis axis = new Axis("");
        axis.categories(List.of("a", "b", "a"));
        Scale scale = new Scale(axis, new Extent(), true, 4);
        assertEquals(List.of("a (3)", "b", "a"), labels(scale));
        assertEquals("b", scale.label(scale.position(1)));
    }

    /** The library widens its step until all labels differ, and would never stop if they did not. */
    @ParameterizedTest
    @ValueSource(ints = {1, 8, 200, 2000})
    void labelsDifferAtAnyStep(int ticksPerStep) {
        Axis axis = new Axis("");
        axis.categories(Collections.nCopies(3000, "same"));
        Scale scale = new Scale(axis, new Extent(), false, 4);
        Set<String> seen = new HashSet<>();
        for (int tick = -2 * ticksPerStep; tick < 3000 + 2 * ticksPerStep; tick += ticksPerStep) {
            assertTrue(seen.add(scale.label(Scale.TICK * tick)), "tick " + tick);
        }
    }

    @Test
    void aCrowdOfPointsMakesASmallFile() throws IOException {
        double[] x = Figure.grid(new double[] {0, 1}, 200_000);
        Figure figure = new Figure("crowd");
        Panel panel = figure.panel("", "x", "y");
        panel.points("points", x, x);
        panel.steps("steps", x, x);
        figure.panel("", "x", "y").line("nothing", new double[] {1}, new double[] {Double.NaN});
        int bytes = ImageFormat.SVG.draw(figure).length;
        assertTrue(bytes > 100_000 && bytes < 2_000_000, bytes + " bytes");
    }
}
