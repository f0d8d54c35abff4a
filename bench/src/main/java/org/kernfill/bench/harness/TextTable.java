package org.kernfill.bench.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A Markdown table with aligned columns, which reads in a terminal and pastes into the manual. */
public final class TextTable {
    private final List<String[]> rows = new ArrayList<>();

    /** Starts a table. */
    public TextTable(String... titles) {
        rows.add(titles.clone());
    }

    /** Adds a row with one cell for each title. */
    public void add(String... cells) {
        rows.add(cells.clone());
    }

    /** Formats a number to three significant digits. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : "";
    }

    /** Formats a time in the unit that suits it. */
    public static String time(double seconds) {
        String[] units = {"s", "ms", "us", "ns"};
        int unit = 0;
        double value = seconds;
        while (value < 1 && unit < units.length - 1) {
            value *= 1000;
            unit++;
        }
        return number(value) + " " + units[unit];
    }

    /** Describes the machine and the JVM, to print above a table of times. */
    public static String machine() {
        return "%d cores, %s %s, %s %s"
                .formatted(
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        System.getProperty("java.vm.name"),
                        Runtime.version());
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).length];
        for (String[] row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row[column].length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < widths.length; column++) {
                String cell = rows.get(row)[column];
                text.append("| ").append(cell).append(" ".repeat(widths[column] - cell.length() + 1));
            }
            text.append("|\n");
            if (row == 0) {
                for (int width : widths) {
                    text.append("| ").append("-".repeat(width)).append(' ');
                }
                text.append("|\n");
            }
        }
        return text.toString();
    }
}
