package org.kernfill.cli.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.CharacterIterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxesTest {
    /** The labels of a vertical axis, whose spacing hardly depends on the machine's fonts. */
    private static List<String> labels(Panel panel, double length) {
        ValueAxis axis = Axes.of(panel.yAxis(), Extent.of(List.of(panel), panel.yAxis(), true), true);
        axis.setPlot(new XYPlot());
        List<?> ticks = axis.refreshTicks(
                new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(),
                new AxisState(),
                new Rectangle2D.Double(0, 0, length, length),
                RectangleEdge.LEFT);
        return ticks.stream()
                .map(ValueTick.class::cast)
                .filter(tick -> tick.getTickType().equals(TickType.MAJOR))
                .map(AxesTest::text)
                .toList();
    }

    private static String text(Tick tick) {
        if (!(tick instanceof LogTick power)) {
            return tick.getText();
        }
        CharacterIterator letters = power.getAttributedLabel().getIterator();
        return IntStream.range(0, letters.getEndIndex())
                .mapToObj(i -> String.valueOf(letters.setIndex(i)))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NUMBERS | -0.2          | 0.6           | −0.2 0.0 0.2 0.4 0.6
            NUMBERS | 0             | 3e-12         | 0e0 1e−12 2e−12 3e−12
            NUMBERS | 1700000000000 | 1700000000003 | 1,700,000,000,000 1,700,000,000,001 1,700,000,000,002 1,700,000,000,003
            NUMBERS | 2019          | 2022          | 2019 2020 2021 2022
            NUMBERS | 0             | 0             | −1.0 −0.5 0.0 0.5 1.0
            DATES   | 18262         | 19358         | 2020 2021 2022 2023
            DATES   | 19723         | 19726         | 2024-01-01 2024-01-02 2024-01-03 2024-01-04
            """)
    void ticksAreRoundInAnyUnits(Axis.Kind kind, double low, double high, String expected) {
        Panel panel = new Figure("", "").panel("", "", "");
        panel.yAxis().kind = kind;
        panel.points("", new double[2], new double[] {low, high});
        assertEquals(expected, String.join(" ", labels(panel, 180)));
    }

    @Test
    void aLogarithmicAxisHasATickAtEachPowerOfTen() {
        Panel panel = new Figure("", "").panel("", "", "");
        panel.yAxis().logarithmic();
        panel.points("", new double[2], new double[] {0.001, 1});
        assertEquals(List.of("0.001", "0.01", "0.1", "1"), labels(panel, 180));
    }

    @Test
    void thousandsOfLevelsStillGetSomeNames() {
        Panel panel = new Figure("", "").panel("", "", "");
        panel.yAxis()
                .categories(
                        IntStream.range(0, 3000).mapToObj(level -> "s" + level).toList());
        assertTrue(labels(panel, 300).contains("s0"));
    }
}
