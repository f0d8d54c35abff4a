package org.kernfill.cli.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.cli.plot.Figure;
import org.kernfill.internal.file.WholeFile.Content;
import org.kernfill.io.TableWriter;

/** What a command found, in each form it can take: a summary, JSON, CSV and a figure. */
public final class Report {
    private final Summary summary;
    private final Fields json = new Fields();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private @Nullable Content csv;
    private @Nullable Supplier<Figure> figure;

    /** Starts a report under the summary's first line. */
    public Report(String title) {
        summary = new Summary(title);
    }

    /** The summary for a person. */
    public Summary summary() {
        return summary;
    }

    /** The top-level JSON object, to which the warnings are added. */
    public Fields json() {
        return json;
    }

    /** Sets the table that prints as CSV, which is made only if CSV is asked for. */
    public Report csv(Supplier<Frame> table) {
        return verbatimCsv(out -> TableWriter.writeCsv(table.get().toTable(), out));
    }

    /** Sets CSV that the command writes itself. */
    public Report verbatimCsv(Content content) {
        csv = content;
        return this;
    }

    /** Sets the figure, which is made only if a plot is asked for. */
    public Report figure(Supplier<Figure> figure) {
        this.figure = figure;
        return this;
    }

    /** Adds warnings, each kept once. */
    public Report warn(Collection<Warning> more) {
        return warn("", more);
    }

    /** Adds warnings that are about something other than the data, which the prefix names. */
    public Report warn(String prefix, Collection<Warning> more) {
        for (Warning warning : more) {
            warnings.add(warning.code().warning(prefix + FlagNames.in(warning.text())));
        }
        return this;
    }

    /** The warnings, in order. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Makes the figure, if the command has one. */
    public Optional<Figure> makeFigure() {
        return figure == null ? Optional.empty() : Optional.of(figure.get());
    }

    /** Prints the report in UTF-8, leaving the stream open. */
    public void print(Format format, OutputStream out) throws IOException {
        switch (format) {
            case TABLE -> summary.print(out);
            case JSON ->
                JsonPrinter.print(
                        json.put(
                                        "warnings",
                                        warnings.stream().map(Warning::text).toList())
                                .put(
                                        "warningCodes",
                                        warnings.stream()
                                                .map(warning -> warning.code().id())
                                                .toList()),
                        out);
            case CSV -> {
                if (csv == null) {
                    throw new IllegalStateException("The report has no CSV form");
                }
                csv.writeTo(out);
            }
        }
    }
}
