package org.kernfill.cli.command;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kernfill.cli.report.Frame;

/** The five-number summary by which a person takes in a column of results. */
final class Spread {
    private static final List<String> HEADINGS = List.of("min", "quartile 1", "median", "quartile 3", "max");

    private Spread() {}

    /** One line for each named column, over the rows that have a value and without regard to row weights. */
    static Frame of(Map<String, double[]> columns) {
        double[][] quartiles = new double[HEADINGS.size()][columns.size()];
        int[] counts = new int[columns.size()];
        int line = 0;
        for (double[] column : columns.values()) {
            double[] sorted = column.clone();
            Arrays.sort(sorted);
            int count = sorted.length;
            while (count > 0 && Double.isNaN(sorted[count - 1])) {
                count--;
            }
            for (int quarter = 0; quarter < quartiles.length; quarter++) {
                quartiles[quarter][line] = count == 0 ? Double.NaN : interpolate(sorted, (count - 1) * quarter / 4.0);
            }
            counts[line++] = count;
        }
        Frame frame = new Frame().text("", List.copyOf(columns.keySet())).counts("rows", counts);
        for (int quarter = 0; quarter < quartiles.length; quarter++) {
            frame.numbers(HEADINGS.get(quarter), quartiles[quarter]);
        }
        return frame;
    }

    private static double interpolate(double[] sorted, double rank) {
        int below = (int) rank;
        return below == rank ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }
}
