package org.kernfill.cli.command.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.SweepResult;

/** A sweep's table as panels: one for each metric and each group of scenarios that differ only in their last label. */
final class SweepFigure {
    private static final String PUBLISHED = "published";
    private static final int MOST_CURVES = 6;
    private static final double ERRORS = 2;
    private static final double LOGARITHMIC_RATIO = 30;
    private static final double WIDEST_DODGE = 0.5;
    private static final double DODGE = 0.08;

    private record Group(Map<String, String> fixed, String varied, String metric) {}

    private SweepFigure() {}

    static Figure of(SweepResult result) {
        Figure figure = new Figure("Study " + result.study())
                .caption("Bars are two Monte Carlo standard errors each way; seed " + result.seed());
        List<String> varying = varyingLabels(result.rows());
        groups(result.rows(), row -> group(row, varying)).forEach((group, rows) -> {
            int scenarios = groups(rows, Summary::scenario).size();
            int estimators = groups(rows, Summary::estimator).size();
            if (scenarios == 1 || (estimators > MOST_CURVES && estimators > scenarios)) {
                drawByEstimator(figure, group, rows);
            } else {
                drawAcross(figure, group, rows);
            }
        });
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

    /** Estimators down the side, and a colour for each scenario if there are several. */
    private static void drawByEstimator(Figure figure, Group group, List<Summary> rows) {
        List<List<Summary>> series =
                new ArrayList<>(groups(rows, Summary::scenario).values());
        boolean single = series.size() == 1;
        Panel panel =
                figure.panel(ScenarioLabels.words(single ? rows.get(0).scenario() : group.fixed()), group.metric(), "");
        List<String> names = rows.stream().map(Summary::estimator).distinct().toList();
        panel.yAxis().categories(names);
        for (int k = 0; k < series.size(); k++) {
            List<Summary> own = series.get(k);
            String label =
                    single ? "" : group.varied() + " = " + own.get(0).scenario().get(group.varied());
            double dodge = WIDEST_DODGE * (k - (series.size() - 1) / 2.0) / Math.max(1, series.size() - 1);
            double[] y = column(own, row -> names.indexOf(row.estimator()) + dodge);
            double[] lower = shifted(own, -ERRORS);
            double[] upper = shifted(own, ERRORS);
            if (single) {
                panel.forest(label, names, shifted(own, 0), lower, upper);
            } else {
                // Panel.forest puts one interval on each row, and cannot offset several.
                for (int i = 0; i < y.length; i++) {
                    panel.line(label, new double[] {lower[i], upper[i]}, new double[] {y[i], y[i]});
                }
                panel.points(label, shifted(own, 0), y);
            }
            panel.points(PUBLISHED, published(own), y).hollow().muted();
        }
        if (spansMagnitudes(rows)) {
            panel.xAxis().logarithmic();
        }
    }

    private static void drawAcross(Figure figure, Group group, List<Summary> rows) {
        Panel panel = figure.panel(ScenarioLabels.words(group.fixed()), group.varied(), group.metric());
        Function<Summary, String> level = row -> row.scenario().getOrDefault(group.varied(), "");
        List<String> levels = rows.stream().map(level).distinct().toList();
        panel.xAxis().categories(levels);
        List<List<Summary>> series =
                new ArrayList<>(groups(rows, Summary::estimator).values());
        double step = Math.min(DODGE, WIDEST_DODGE / series.size());
        for (int k = 0; k < series.size(); k++) {
            List<Summary> own = series.get(k);
            String estimator = own.get(0).estimator();
            double dodge = step * (k - (series.size() - 1) / 2.0);
            double[] x = column(own, row -> levels.indexOf(level.apply(row)) + dodge);
            if (levels.stream().allMatch(ScenarioLabels::isNumber)) {
                panel.line(estimator, x, shifted(own, 0));
            }
            panel.intervals(estimator, x, shifted(own, 0), shifted(own, -ERRORS), shifted(own, ERRORS));
            panel.points(PUBLISHED, x, published(own)).hollow().muted();
        }
        if (spansMagnitudes(rows)) {
            panel.yAxis().logarithmic();
        }
    }

    private static boolean spansMagnitudes(List<Summary> rows) {
        DoubleSummaryStatistics values =
                Arrays.stream(shifted(rows, 0)).filter(Double::isFinite).summaryStatistics();
        return Arrays.stream(shifted(rows, -ERRORS)).noneMatch(lower -> lower <= 0)
                && values.getMin() > 0
                && values.getMax() > LOGARITHMIC_RATIO * values.getMin();
    }

    private static double[] shifted(List<Summary> rows, double errors) {
        return column(rows, row -> errors == 0 ? row.value() : row.value() + errors * row.mcse());
    }

    private static double[] published(List<Summary> rows) {
        return column(rows, row -> row.published().orElse(Double.NaN));
    }

    private static double[] column(List<Summary> rows, ToDoubleFunction<Summary> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    private static <K> Map<K, List<Summary>> groups(List<Summary> rows, Function<Summary, K> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
