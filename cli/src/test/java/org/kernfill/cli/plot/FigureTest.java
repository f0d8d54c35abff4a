package org.kernfill.cli.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.jfree.data.Range;
import org.jfree.data.xy.IntervalXYDataset;
import org.junit.jupiter.api.Test;

class FigureTest {
    private static final Range UNIT = new Range(0, 1);

    private final Figure figure = new Figure("", "");
    private final Panel panel = figure.panel("", "x", "y");

    @Test
    void aBandHoldsItsCurveAndBreaksAtItsGaps() {
        double[] x = {0, 0.2, 0.4, 0.6, 0.8};
        panel.band(
                "",
                x,
                new double[] {0.1, 0.5, 0.5, 0.5, 0.9},
                new double[] {0.3, 0.3, Double.NaN, 0.3, 0.3},
                new double[] {0.7, 0.7, 0.7, 0.7, 0.7});
        IntervalXYDataset drawn = (IntervalXYDataset) new Chart(panel, UNIT, UNIT, new Marks(figure.panels))
                .drawn
                .getXYPlot()
                .getDataset();
        assertEquals(List.of(2, 2), List.of(drawn.getItemCount(0), drawn.getItemCount(1)));
        assertEquals(List.of(0.1, 0.3), List.of(drawn.getStartYValue(0, 0), drawn.getStartYValue(0, 1)));
        assertEquals(List.of(0.7, 0.9), List.of(drawn.getEndYValue(1, 0), drawn.getEndYValue(1, 1)));
        assertTrue(new Page(figure, null).description.contains("widened"));
    }

    @Test
    void limitsThatHoldTheEstimateNeedNoRemark() {
        panel.intervals("", new double[] {0}, new double[] {0.1 + 0.2}, new double[] {0.3}, new double[] {0.3});
        assertFalse(new Page(figure, null).description.contains("widened"));
    }

    @Test
    void aCrowdIsThinnedAlikeInEveryLayerAndKeepsItsLonePoints() {
        double[] crowd = new Random(1).doubles(90_000, 0, 0.2).toArray();
        crowd[12_345] = 1;
        double[] few = Arrays.copyOf(crowd, 10_000);
        Layer many = panel.points("", crowd, crowd);
        Layer some = panel.points("", few, few);
        Thinning thinning = Thinning.of(figure.panels);
        BitSet kept = thinning.kept(many, UNIT, UNIT);
        assertTrue(kept.get(12_345));
        assertEquals(3600, kept.cardinality(), 200);
        assertEquals(400, thinning.kept(some, UNIT, UNIT).cardinality(), 70);
    }

    @Test
    void aCrowdOfPointsMakesASmallFile() throws IOException {
        double[] x = Figure.grid(new double[] {0, 1}, 200_000);
        panel.points("points", x, x);
        panel.line("steps", Panel.stepsAt(x), Panel.held(x));
        figure.panel("", "x", "y").line("nothing", new double[] {1}, new double[] {Double.NaN});
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        ImageFormat.SVG.write(figure, null, svg);
        assertTrue(svg.size() > 100_000 && svg.size() < 2_000_000, svg.size() + " bytes");
    }

    @Test
    void labelsAreReplacedInOrderAndOnTheMap() {
        figure.panel("", "z", "y");
        Panel map = figure.map("", "x", "z", new double[] {0, 1}, new double[] {0, 1}, new double[4]);
        figure.relabel("--x-label", Panel::xAxis, List.of("z", "depth"));
        figure.relabel("--y-label", Panel::yAxis, List.of("height"));
        assertEquals(
                List.of("z", "depth"),
                figure.panels.stream().map(one -> one.xAxis().label).toList());
        assertEquals(
                List.of("height", "height"),
                figure.panels.stream().map(one -> one.yAxis().label).toList());
        assertEquals(List.of("z", "depth"), List.of(map.xAxis().label, map.yAxis().label));
    }
}
