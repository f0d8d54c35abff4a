package org.kernfill.cli.command.model;

import java.util.List;
import java.util.Map;
import org.kernfill.cli.report.Frame;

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
}
