package org.kernfill.cli.option;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.ImageFormat;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.shell.OutputFiles;
import org.kernfill.cli.shell.Shell;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a report goes, and in what form. */
public final class OutputOptions {
    private static final int BUFFER_BYTES = 1 << 16;

    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "table is a summary for a person; csv and json carry every value at full precision.")
    @Nullable
    Format format;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write to this file, whole or not at all. A name that ends in csv or json sets the format.")
    String output = Shell.STANDARD_STREAM;

    @Mixin
    final PlotOptions drawing = new PlotOptions();

    /** The format that was asked for, by name or by the output file's ending, or else the command's usual one. */
    public Format format(Format usual) {
        if (format != null) {
            return format;
        }
        return outputEndsWith(".csv") ? Format.CSV : outputEndsWith(".json") ? Format.JSON : usual;
    }

    /** Whether a plot was asked for. */
    public boolean wantsPlot() {
        return drawing.file != null;
    }

    /** Refuses, before any work is done, a file that cannot or must not be written. */
    public void check(Shell shell, List<Path> inputs) {
        if (toFile()) {
            OutputFiles.check(shell.path(output), inputs);
            if (outputEndsWith(".xlsx") || outputEndsWith(".parquet")) {
                throw new InvalidInputException(
                        "--output " + output + " names a format that is read but not written; use .csv or .json.");
            }
        }
        drawing.check();
        String plot = drawing.file;
        if (plot != null) {
            OutputFiles.check(shell.path(plot), inputs);
            if (toFile() && place(shell, plot).equals(place(shell, output))) {
                throw new InvalidInputException("--output and --plot are both " + plot + "; give each its own file.");
            }
        }
    }

    /** Refuses another option's file if it is that of the report or the plot. */
    public void requireApart(String option, String name, Shell shell) {
        String plot = drawing.file;
        boolean isOutput = toFile() && place(shell, name).equals(place(shell, output));
        if (isOutput || (plot != null && place(shell, name).equals(place(shell, plot)))) {
            throw new InvalidInputException(option + " and " + (isOutput ? "--output" : "--plot") + " are both " + name
                    + "; give each its own file.");
        }
    }

    /** Writes the plot, if one was asked for. */
    public void writePlot(Report report, Shell shell, List<Path> inputs) throws IOException {
        String plot = drawing.file;
        if (plot != null) {
            Figure figure = report.makeFigure()
                    .orElseThrow(() -> new InvalidInputException("This command has nothing to draw; drop --plot."));

            OutputFiles.write(shell.path(plot), inputs, out -> drawing.write(figure, ImageFormat.of(plot), out));
        }
    }

    /** Writes the report to its file, or to standard output. */
    public void writeReport(Report report, Format chosen, Shell shell, List<Path> inputs) throws IOException {
        if (toFile()) {
            OutputFiles.write(shell.path(output), inputs, out -> report.print(chosen, out));
            return;
        }
        try {
            OutputStream out = new BufferedOutputStream(shell.out(), BUFFER_BYTES);
            report.print(chosen, out);
            out.flush();
        } catch (IOException e) {
            throw new IOException("Could not write to standard output: " + e.getMessage(), e);
        }
    }

    private boolean toFile() {
        return !output.equals(Shell.STANDARD_STREAM);
    }

    private boolean outputEndsWith(String ending) {
        String name = output.toLowerCase(Locale.ROOT);
        return name.endsWith(ending) || name.endsWith(ending + ".gz");
    }

    private static Path place(Shell shell, String name) {
        return shell.path(name).toAbsolutePath().normalize();
    }
}
