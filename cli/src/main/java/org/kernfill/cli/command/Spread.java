package org.kernfill.cli.command;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kernfill.cli.report.Frame;

/** The five-number summary by which a person takes in a column of results. */
final class Spread {
    private static final List<String> HEADINGS =
            List.of("minimum", "1st quartile", "median", "3rd quartile", "maximum");

    private Spread() {}

    /** One column for each named one, over the rows that have a value and without regard to row weights. */
    static Frame of(Map<String, double[]> columns) {
        Frame frame = new Frame().text("", HEADINGS);
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            double[] sorted = column.getValue().clone();
            Arrays.sort(sorted);
            int count = sorted.length;
            while (count > 0 && Double.isNaN(sorted[count - 1])) {
                count--;
            }
            double[] quartiles = new double[HEADINGS.size()];
            for (int quarter = 0; quarter < quartiles.length; quarter++) {
                quartiles[quarter] = count == 0 ? Double.NaN : interpolate(sorted, (count - 1) * quarter / 4.0);
            }
            frame.numbers(column.getKey(), quartiles);
        }
        return frame;
    }

    private static double interpolate(double[] sorted, double rank) {
        int below = (int) rank;
        return below == rank ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }
}
