package org.kernfill.cli.command.missing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.Levels;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.MultipleImputation;
import org.kernfill.estimator.Prediction;

/** What impute reports of a categorical response: a level for each row, and every level's probability. */
final class LevelReport {
    /** Probabilities closer than this differ by rounding. */
    private static final double TIED = 1e-9;

    private final Report report;
    private final Input input;
    private final ImputationFit fit;

    LevelReport(Report report, Input input, ImputationFit fit) {
        this.report = report;
        this.input = input;
        this.fit = fit;
        report.summary().fact("Response", "one of the levels " + String.join(", ", fit.responseLevels()));
        report.figure(() -> Levels.figure(
                input,
                "Kernel imputation",
                fit,
                level -> fit.forLevel(level).predict(input.data()).values()));
    }

    void addPredictions(Table at) {
        Map<String, double[]> probabilities = new LinkedHashMap<>();
        @Nullable String[] likeliest = new String[at.rows()];
        double[] highest = new double[at.rows()];
        for (String level : fit.responseLevels()) {
            Prediction prediction = fit.forLevel(level).predict(at);
            report.warn("In the table of --at: ", prediction.codedWarnings());
            double[] values = prediction.values();
            probabilities.put(level, values);
            for (int row = 0; row < values.length; row++) {
                if (values[row] > highest[row] + TIED) {
                    highest[row] = values[row];
                    likeliest[row] = level;
                }
            }
        }
        Frame frame = input.rows(fit).text("imputed", likeliest.length, row -> likeliest[row]);
        probabilities.forEach((level, values) -> frame.numbers("probability." + level, values));
        input.flagged(frame, fit);
        report.json().put("values", likeliest).put("probabilities", probabilities);
        report.summary().preview("", frame);
        report.csv(() -> frame);
    }

    /** Fills in the likeliest levels, or stacks copies with drawn ones. */
    void addFilled(List<Column> flags, @Nullable Integer draws) {
        Column likeliest = fit.likeliestLevels();
        Map<String, double[]> probabilities = new LinkedHashMap<>();
        if (input.session().format() == Format.JSON) {
            fit.responseLevels()
                    .forEach(level ->
                            probabilities.put(level, fit.forLevel(level).values()));
        }
        report.json().put("values", likeliest.labels()).put("probabilities", probabilities);
        Column original = input.data().column(likeliest.name());
        int[] observed = counts(original);
        int[] all = counts(likeliest);
        report.summary()
                .table(
                        "",
                        new Frame()
                                .text("level", original.levels())
                                .counts("observed", observed)
                                .counts(
                                        "filled as likeliest",
                                        IntStream.range(0, all.length)
                                                .map(level -> all[level] - observed[level])
                                                .toArray()))
                .note("Drop --format to get the filled table. For an analysis, add --draws.");
        if (draws == null) {
            report.verbatimCsv(out -> input.file().writeFilled(out, tableOf(likeliest), flags));
            return;
        }
        MultipleImputation copies = fit.draws(draws);
        List<Column> drawn = IntStream.range(0, draws).mapToObj(copies::levels).toList();
        report.warn(copies.codedWarnings());
        if (input.session().format() == Format.JSON) {
            report.json().put("draws", drawn.stream().map(Column::labels).toList());
        }
        report.verbatimCsv(out -> input.file()
                .writeDraws(out, drawn.stream().map(LevelReport::tableOf).toList(), 1, flags));
    }

    private static int[] counts(Column column) {
        int[] counts = new int[column.levels().size()];
        Arrays.stream(column.codes()).filter(code -> code >= 0).forEach(code -> counts[code]++);
        return counts;
    }

    static Table tableOf(Column column) {
        return Table.builder().add(column).build();
    }
}
