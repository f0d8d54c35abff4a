package org.kernfill.cli.command.model;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;

/** The five-number summary of each column of results. */
public final class Spread {
    private static final List<String> HEADINGS =
            List.of("minimum", "1st quartile", "median", "3rd quartile", "maximum");

    private Spread() {}

    /** One column for each named one, over the rows that have a value and without regard to row weights. */
    public static Frame of(Map<String, double[]> columns) {
        Frame frame = new Frame().text("", HEADINGS);
        columns.forEach((name, values) -> frame.numbers(name, Quantiles.of(values, 0, 0.25, 0.5, 0.75, 1)));
        return frame;
    }

    /** Makes the rows the CSV, and ends the summary with the first of them under {@code --at}, or else with the spread. */
    public static void addTo(Report report, Input input, Supplier<Frame> rows, Map<String, double[]> columns) {
        if (input.session().format() == Format.TABLE) {
            if (input.at().isPresent()) {
                report.summary().preview("", rows.get());
            } else {
                report.summary()
                        .table("", of(columns))
                        .note("Add --format csv for each row's values, or --plot FILE.png for a picture.");
            }
        }
        report.csv(rows);
    }
}
