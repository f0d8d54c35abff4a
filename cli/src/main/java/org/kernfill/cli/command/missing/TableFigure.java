package org.kernfill.cli.command.missing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.cli.report.Text;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.FilledColumn;
import org.kernfill.estimator.ImputedTables;

/** For each filled column, the spread of its observed values against that of the imputed ones, over all copies. */
final class TableFigure {
    private static final int FEWEST_BINS = 6;
    private static final int MOST_BINS = 30;

    private TableFigure() {}

    static Figure of(Table data, ImputedTables filled, TableOptions options) {
        if (filled.filled().isEmpty()) {
            throw new InvalidInputException("No cell was filled, so there is nothing to draw; drop --plot.");
        }
        Map<String, DoubleStream.Builder> imputed = new HashMap<>();
        for (Table copy : filled.copies()) {
            for (FilledColumn column : filled.filled()) {
                double[] positions = positions(options.inOrder(copy, column.name()));
                DoubleStream.Builder values = imputed.computeIfAbsent(column.name(), unused -> DoubleStream.builder());
                Arrays.stream(column.rows()).forEach(row -> values.add(positions[row]));
            }
        }
        Figure figure = new Figure(
                TableReport.TITLE,
                "n = " + Text.count(data.rows()) + "; "
                        + Text.count(filled.copies().size(), "draw") + "; rows are not weighted");
        for (FilledColumn column : filled.filled()) {
            addPanel(
                    figure,
                    options.inOrder(data, column.name()),
                    column.rows().length,
                    Objects.requireNonNull(imputed.get(column.name())).build().toArray());
        }
        return figure;
    }

    private static void addPanel(Figure figure, Column column, int gaps, double[] imputed) {
        Panel panel = figure.panel(column.name() + ", " + Text.count(gaps) + " filled", column.name(), "share");
        double[] observed = Arrays.stream(positions(column))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        double[] edges = edges(column, observed, imputed.length);
        panel.bars("observed", edges, Figure.shares(edges, observed, row -> 1)).as(Style.DATA);
        double[] shares = Figure.shares(edges, imputed, row -> 1);
        if (column.isNumeric()) {
            double[] heights = Arrays.copyOf(shares, edges.length);
            heights[shares.length] = shares[shares.length - 1];
            panel.line("imputed", Panel.stepsAt(edges), Panel.held(heights)).as(Style.IMPUTED);
            if (column.kind() == Column.Kind.DATE) {
                panel.xAxis().dates();
            }
        } else {
            panel.xAxis().categories(column.levels());
            panel.points(
                            "imputed",
                            IntStream.range(0, shares.length).asDoubleStream().toArray(),
                            shares)
                    .as(Style.IMPUTED);
        }
    }

    private static double[] positions(Column column) {
        return column.isNumeric()
                ? column.numbers()
                : Arrays.stream(column.codes())
                        .mapToDouble(code -> code < 0 ? Double.NaN : code)
                        .toArray();
    }

    /** A bin for each level, or for each of a few whole numbers; otherwise as many as the imputed values can fill. */
    private static double[] edges(Column column, double[] observed, int imputed) {
        if (!column.isNumeric()) {
            return IntStream.rangeClosed(0, column.levels().size())
                    .mapToDouble(edge -> edge - 0.5)
                    .toArray();
        }
        double[] ends = Figure.grid(observed, 2);
        double range = ends[1] - ends[0];
        if (range == 0 || (range < MOST_BINS && Arrays.stream(observed).allMatch(value -> value == Math.rint(value)))) {
            return Figure.grid(new double[] {ends[0] - 0.5, ends[1] + 0.5}, (int) range + 2);
        }
        return Figure.grid(observed, 1 + (int) Math.max(FEWEST_BINS, Math.min(MOST_BINS, Math.sqrt(imputed))));
    }
}
