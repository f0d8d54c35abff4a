package org.kernfill.cli.command.sweep;

import static org.kernfill.cli.command.sweep.SweepReport.column;
import static org.kernfill.cli.command.sweep.SweepReport.groups;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.SweepResult;

/** A sweep's table as panels: one for each metric and each group of scenarios that differ only in their last label. */
final class SweepFigure {

    private static final int MOST_CURVES = 6;
    private static final double ERRORS = 2;
    private static final double LOGARITHMIC_RATIO = 100;
    private static final double WIDEST_DODGE = 0.5;
    private static final double DODGE = 0.08;

    private record Group(Map<String, String> fixed, String varied, String metric) {}

    private SweepFigure() {}

    static Figure of(SweepResult result) {
        Figure figure = new Figure(
                "Study " + result.study(), "Bars are two Monte Carlo standard errors each way; seed " + result.seed());
        List<String> varying = varyingLabels(result.rows());
        groups(result.rows(), row -> group(row, varying)).forEach((group, rows) -> draw(figure, group, rows));
        if (result.rows().isEmpty()) {
            figure.panel("No replication gave a result", "", "");
        }
        return figure;
    }

    private static List<String> varyingLabels(List<Summary> rows) {
        List<Map<String, String>> scenarios =
                rows.stream().map(Summary::scenario).distinct().toList();
        return ScenarioLabels.names(scenarios).stream()
                .filter(name -> scenarios.stream()
                                .map(labels -> labels.get(name))
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    private static Group group(Summary row, List<String> varying) {
        Map<String, String> fixed = new LinkedHashMap<>(row.scenario());
        String last = fixed.keySet().stream().filter(varying::contains).reduce("", (earlier, later) -> later);
        fixed.remove(last);
        return new Group(fixed, last, row.metric());
    }

    /** Estimators down the side with a colour for each scenario, or scenarios along the bottom with one for each estimator. */
    private static void draw(Figure figure, Group group, List<Summary> rows) {
        int scenarios = groups(rows, Summary::scenario).size();
        int estimators = groups(rows, Summary::estimator).size();
        boolean sideways = scenarios == 1 || (estimators > MOST_CURVES && estimators > scenarios);
        Function<Summary, String> level = row -> row.scenario().getOrDefault(group.varied(), "");
        Function<Summary, String> category = sideways ? Summary::estimator : level;
        Function<Summary, String> colour =
                sideways ? row -> scenarios == 1 ? "" : group.varied() + " = " + level.apply(row) : Summary::estimator;
        String title = ScenarioLabels.words(scenarios == 1 ? rows.get(0).scenario() : group.fixed());
        Panel panel = sideways
                ? figure.panel(title, group.metric(), "")
                : figure.panel(title, group.varied(), group.metric());
        List<String> names = rows.stream().map(category).distinct().toList();
        (sideways ? panel.yAxis() : panel.xAxis()).categories(names);
        if (spansMagnitudes(rows)) {
            (sideways ? panel.xAxis() : panel.yAxis()).logarithmic();
        }
        List<List<Summary>> series = List.copyOf(groups(rows, colour).values());
        double step = Math.min(sideways ? WIDEST_DODGE : DODGE, WIDEST_DODGE / series.size());
        for (int k = 0; k < series.size(); k++) {
            List<Summary> own = series.get(k);
            String label = colour.apply(own.get(0));
            double dodge = step * (k - (series.size() - 1) / 2.0);
            double[] at = column(own, row -> names.indexOf(category.apply(row)) + dodge);
            double[] published = column(own, SweepReport::published);
            if (sideways) {
                panel.forest(label, at, shifted(own, 0), shifted(own, -ERRORS), shifted(own, ERRORS));
            } else {
                panel.intervals(label, at, shifted(own, 0), shifted(own, -ERRORS), shifted(own, ERRORS));
                if (names.stream().allMatch(ScenarioLabels::isNumber)) {
                    panel.line(label, at, shifted(own, 0));
                }
            }
            panel.points("published", sideways ? published : at, sideways ? at : published)
                    .as(Style.REFERENCE);
        }
    }

    private static boolean spansMagnitudes(List<Summary> rows) {
        DoubleSummaryStatistics values =
                Arrays.stream(shifted(rows, 0)).filter(Double::isFinite).summaryStatistics();
        return Arrays.stream(shifted(rows, -ERRORS)).noneMatch(lower -> lower <= 0)
                && rows.stream().noneMatch(row -> SweepReport.published(row) <= 0)
                && values.getMin() > 0
                && values.getMax() > LOGARITHMIC_RATIO * values.getMin();
    }

    private static double[] shifted(List<Summary> rows, double errors) {
        return column(rows, row -> errors == 0 ? row.value() : row.value() + errors * row.mcse());
    }
}
