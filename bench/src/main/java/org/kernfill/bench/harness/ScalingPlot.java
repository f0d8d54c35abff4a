package org.kernfill.bench.harness;

import java.awt.Color;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.VectorGraphicsEncoder.VectorGraphicsFormat;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;

/** Draws time against rows on log scales, with one line for each benchmark that has a {@code rows} parameter. */
final class ScalingPlot {
    private static final String ROWS = "rows";

    private ScalingPlot() {}

    /** Returns false, and writes nothing, if no timing has that parameter. */
    static boolean write(List<Timing> timings, Path file) throws IOException {
        Map<String, List<Timing>> lines = timings.stream()
                .filter(timing -> timing.parameters().containsKey(ROWS))
                .sorted(Comparator.comparingDouble(ScalingPlot::rows))
                .collect(Collectors.groupingBy(ScalingPlot::line, LinkedHashMap::new, Collectors.toList()));
        if (lines.isEmpty()) {
            return false;
        }
        XYChart chart = new XYChartBuilder()
                .width(720)
                .height(440)
                .xAxisTitle("Rows")
                .yAxisTitle("Milliseconds")
                .build();
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setYAxisLogarithmic(true)
                .setLocale(Locale.ROOT)
                .setDecimalPattern("#,##0.###")
                .setChartBackgroundColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.InsideNW);
        lines.forEach((name, points) -> chart.addSeries(
                name,
                points.stream().mapToDouble(ScalingPlot::rows).toArray(),
                points.stream().mapToDouble(timing -> 1000 * timing.seconds()).toArray()));
        try (OutputStream out = Files.newOutputStream(file)) {
            VectorGraphicsEncoder.saveVectorGraphic(chart, out, VectorGraphicsFormat.SVG);
        }
        return true;
    }

    private static double rows(Timing timing) {
        return Double.parseDouble(Objects.requireNonNull(timing.parameters().get(ROWS)));
    }

    private static String line(Timing timing) {
        Map<String, String> others = new LinkedHashMap<>(timing.parameters());
        others.remove(ROWS);
        return (timing.method() + " " + Timing.describe(others)).strip();
    }
}
