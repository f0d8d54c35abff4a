package org.kernfill.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.cli.option.EngineOptions;
import org.kernfill.cli.option.OutputOptions;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.cli.shell.OutputFiles;
import org.kernfill.cli.shell.ProgressLine;
import org.kernfill.cli.shell.Shell;
import org.kernfill.engine.Engine;
import picocli.CommandLine.Mixin;

/** A command that computes a report on an engine. Nothing is printed until the computing has succeeded. */
public abstract class ReportCommand extends Subcommand {
    private static final double NANOS_PER_SECOND = 1e9;

    @Mixin(name = "Output")
    final OutputOptions output = new OutputOptions();

    @Mixin(name = "Engine")
    final EngineOptions engineOptions = new EngineOptions();

    /** The recipe with an option applied, if the option was given. */
    protected static <R, V> R given(R recipe, @Nullable V value, BiFunction<R, V, R> with) {
        return value == null ? recipe : with.apply(recipe, value);
    }

    /** The format when none is asked for. */
    protected Format usualFormat() {
        return Format.TABLE;
    }

    /** The engine's settings that only this command has. */
    protected Engine.Builder engineBuilder() {
        return Engine.builder();
    }

    /** The files that are read, and so must not be written. */
    protected List<Path> inputs(Shell shell) {
        return List.of();
    }

    /** Refuses, before any work is done, one more file to be written that cannot or must not be. */
    protected final void checkOtherOutput(String option, String name, Shell shell) {
        OutputFiles.check(shell.path(name), inputs(shell));
        output.requireApart(option, name, shell);
    }

    /** Reads the input, and returns the computing that is left. The two are timed apart. */
    protected abstract Work prepare(Session session) throws IOException;

    @Override
    public final void run(Shell shell) throws IOException {
        List<Path> inputs = inputs(shell);
        output.check(shell, inputs);
        Format format = output.format(usualFormat());
        try (ProgressLine progress = new ProgressLine(shell, System::nanoTime);
                Engine engine = engineOptions.open(engineBuilder(), progress)) {
            long start = System.nanoTime();
            Work work = prepare(new Session(shell, engine, progress, format, output.wantsPlot()));
            long read = System.nanoTime();
            Report report = work.compute();
            String times = engineOptions.timing() ? addTimes(report, read - start, System.nanoTime() - read) : "";
            // The plot goes first, so that its failure leaves standard output empty.
            output.writePlot(report, shell, inputs);
            progress.wipe();
            output.writeReport(report, format, shell, inputs);
            for (Warning warning : report.warnings()) {
                shell.err().println("warning: " + Text.oneLine(warning.toString()));
            }
            if (format == Format.CSV && !times.isEmpty()) {
                shell.err().println("seconds: " + times);
            }
        }
    }

    private static String addTimes(Report report, long readNanos, long computeNanos) {
        double read = readNanos / NANOS_PER_SECOND;
        double compute = computeNanos / NANOS_PER_SECOND;
        String times = "read " + Text.number(read) + ", compute " + Text.number(compute);
        report.json().put("seconds", new Fields().put("read", read).put("compute", compute));
        report.summary().fact("Seconds", times);
        return times;
    }

    /** The computing of a report. */
    @FunctionalInterface
    protected interface Work {
        Report compute() throws IOException;
    }
}
