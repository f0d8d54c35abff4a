package org.kernfill.cli.command.sweep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.shell.OutputFiles;
import org.kernfill.sweep.Outcome;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;

/** A sweep's replications as CSV, one line for each recorded number or failure, written as they come. */
final class OutcomeFile {
    private static final int LINES_AT_ONCE = 4096;
    private static final Set<String> COLUMNS =
            Set.of("replication", "seed", "estimator", "quantity", "point", "value", "failure");

    private final List<String> labelNames;
    private final OutputStream out;
    private final List<Line> lines = new ArrayList<>();
    private final int headerBytes;

    private record Line(
            Outcome outcome,
            @Nullable String estimator,
            @Nullable String quantity,
            double point,
            double value) {}

    private OutcomeFile(List<String> labelNames, OutputStream out) throws IOException {
        this.labelNames = labelNames;
        this.out = out;
        byte[] header = csv();
        headerBytes = header.length;
        out.write(header);
    }

    /** Runs the sweep. The file appears once it has finished; a resumed sweep writes the same bytes. */
    static SweepResult run(Sweep sweep, Path target, List<Path> inputs) throws IOException {
        List<String> names = ScenarioLabels.names(
                sweep.scenarios().stream().map(Scenario::labels).toList());
        List<SweepResult> result = new ArrayList<>();
        OutputFiles.write(target, inputs, out -> {
            OutcomeFile file = new OutcomeFile(names, out);
            try {
                result.add(sweep.withOutcomes(file::add).run());
            } catch (WriteFailure failure) {
                throw failure.getCause();
            }
            file.flush();
        });
        return result.get(0);
    }

    private void add(Outcome outcome) {
        if (outcome.failure().isPresent()) {
            lines.add(new Line(outcome, null, null, Double.NaN, Double.NaN));
        }
        for (String estimator : outcome.estimators()) {
            for (String quantity : outcome.quantities(estimator)) {
                double[] values = outcome.values(estimator, quantity);
                for (int point = 0; point < values.length; point++) {
                    lines.add(new Line(outcome, estimator, quantity, point, values[point]));
                }
            }
        }
        if (lines.size() >= LINES_AT_ONCE) {
            try {
                flush();
            } catch (IOException e) {
                throw new WriteFailure(e);
            }
        }
    }

    private void flush() throws IOException {
        byte[] text = csv();
        out.write(text, headerBytes, text.length - headerBytes);
        lines.clear();
    }

    /** The waiting lines under a header, quoted and rounded as all other CSV is. */
    private byte[] csv() throws IOException {
        int size = lines.size();
        Frame frame = ScenarioLabels.columns(
                        labelNames,
                        lines.stream().map(line -> line.outcome().scenario()).toList(),
                        COLUMNS)
                .counts(
                        "replication",
                        lines.stream().mapToInt(line -> line.outcome().index()).toArray())
                .text(
                        "seed",
                        size,
                        row -> Long.toString(lines.get(row).outcome().seed()))
                .text("estimator", size, row -> lines.get(row).estimator())
                .text("quantity", size, row -> lines.get(row).quantity())
                .numbers("point", lines.stream().mapToDouble(Line::point).toArray())
                .numbers("value", lines.stream().mapToDouble(Line::value).toArray())
                .text("failure", size, row -> lines.get(row).outcome().failure().orElse(null));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new Report("").csv(() -> frame).print(Format.CSV, bytes);
        return bytes.toByteArray();
    }

    /** Marks a failure to write this file, so that it is not reported as the checkpoint's. */
    private static final class WriteFailure extends UncheckedIOException {
        private static final long serialVersionUID = 1;

        WriteFailure(IOException cause) {
            super(cause);
        }
    }
}
