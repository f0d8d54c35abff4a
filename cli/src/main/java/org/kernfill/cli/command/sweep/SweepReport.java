package org.kernfill.cli.command.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.sweep.Outcome;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.SweepResult;

/** What the sweep command prints. */
final class SweepReport {
    private static final Set<String> COLUMNS =
            Set.of("estimator", "metric", "value", "mcse", "published", "replications");

    private SweepReport() {}

    static Report scenarios(Study study, List<Scenario<?>> scenarios) {
        Report report = start(study);
        List<Map<String, String>> labels =
                scenarios.stream().map(Scenario::labels).toList();
        int[] counts = scenarios.stream().mapToInt(Scenario::replications).toArray();
        List<String> words = labels.stream().map(ScenarioLabels::words).toList();
        report.summary().table("", new Frame().text("scenario", words).counts("replications", counts));
        List<Fields> json = scenarios.stream()
                .map(scenario -> labelled(scenario.labels()).put("replications", scenario.replications()))
                .toList();
        report.json().put("scenarios", json);
        return report.csv(() -> labelColumns(labels).counts("replications", counts));
    }

    static Report results(Study study, SweepResult result) {
        Report report = start(study).warn(result.codedWarnings());
        List<Summary> rows = result.rows();
        Map<Map<String, String>, List<Summary>> byScenario = groups(rows, Summary::scenario);
        String failed = result.failed() == 0 ? "none" : Text.count(result.failed());
        report.summary()
                .fact(
                        "Replications",
                        Text.count(result.replications()) + " in " + Text.count(byScenario.size(), "scenario") + "; "
                                + failed + " failed")
                .fact("Seed", Long.toString(result.seed()))
                .fact("Back end", Text.word(result.backend()))
                .note("mcse is the Monte Carlo standard error of the value.");
        byScenario.forEach((labels, own) -> report.summary().table(ScenarioLabels.words(labels), readable(own)));
        report.json()
                .put("seed", result.seed())
                .put("replications", result.replications())
                .put("failed", result.failed())
                .put("rows", rows.stream().map(SweepReport::json).toList())
                .put(
                        "failures",
                        result.failures().stream().map(SweepReport::json).toList())
                .put("engine", new Fields().put("backend", result.backend()).put("lanes", result.lanes()));
        return report.csv(() -> csv(rows)).figure(() -> SweepFigure.of(result));
    }

    private static Report start(Study study) {
        String description = study.description();
        Report report = new Report("Study " + study.name() + (description.isEmpty() ? "" : ": " + description));
        report.json().put("study", study.name());
        return report;
    }

    private static Frame readable(List<Summary> rows) {
        Frame frame = figures(new Frame(), rows);
        if (rows.stream().anyMatch(row -> row.published().isPresent())) {
            frame.text(
                    "published",
                    rows.size(),
                    row -> rows.get(row).published().isPresent() ? Text.number(published(rows.get(row))) : "");
        }
        return withCounts(frame, rows);
    }

    private static Frame csv(List<Summary> rows) {
        Frame frame = labelColumns(rows.stream().map(Summary::scenario).toList());
        return withCounts(figures(frame, rows).numbers("published", column(rows, SweepReport::published)), rows);
    }

    private static Frame labelColumns(List<Map<String, String>> labels) {
        return ScenarioLabels.columns(ScenarioLabels.names(labels), labels, COLUMNS);
    }

    private static Frame figures(Frame frame, List<Summary> rows) {
        return frame.text("estimator", rows.stream().map(Summary::estimator).toList())
                .text("metric", rows.stream().map(Summary::metric).toList())
                .numbers("value", column(rows, Summary::value))
                .numbers("mcse", column(rows, Summary::mcse));
    }

    private static Frame withCounts(Frame frame, List<Summary> rows) {
        return frame.counts(
                "replications", rows.stream().mapToInt(Summary::replications).toArray());
    }

    private static Fields json(Summary row) {
        return labelled(row.scenario())
                .put("estimator", row.estimator())
                .put("metric", row.metric())
                .put("value", row.value())
                .put("mcse", row.mcse())
                .put("published", published(row))
                .put("replications", row.replications());
    }

    /** The seed is text, since many JSON readers would round its 64 bits. */
    private static Fields json(Outcome failure) {
        return labelled(failure.scenario())
                .put("replication", failure.index())
                .put("seed", Long.toString(failure.seed()))
                .put("cause", failure.failure().orElse(""));
    }

    private static Fields labelled(Map<String, String> labels) {
        return new Fields().put("scenario", ScenarioLabels.json(labels));
    }

    static double published(Summary row) {
        return row.published().orElse(Double.NaN);
    }

    static <K> Map<K, List<Summary>> groups(List<Summary> rows, Function<Summary, K> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    static double[] column(List<Summary> rows, ToDoubleFunction<Summary> value) {
        return rows.stream().mapToDouble(value).toArray();
    }
}
