package org.kernfill.cli.report;

import java.util.ArrayList;
import java.util.List;

/** Lays a frame out in aligned columns, with decimal points under each other where the sizes allow. */
final class TableLayout {
    private static final int WIDEST_SPREAD_OF_DECIMALS = 2;

    private TableLayout() {}

    static List<String> lines(Frame frame, int rows) {
        List<StringBuilder> lines = new ArrayList<>();
        for (int line = 0; line <= rows; line++) {
            lines.add(new StringBuilder());
        }
        for (Frame.Series column : frame.columns()) {
            List<String> cells = cells(column, rows);
            int width = 0;
            for (String cell : cells) {
                width = Math.max(width, length(cell));
            }
            for (int line = 0; line <= rows; line++) {
                String cell = cells.get(line);
                String padding = " ".repeat(width - length(cell));
                lines.get(line).append("  ").append(column.numeric() ? padding + cell : cell + padding);
            }
        }
        List<String> text = new ArrayList<>();
        for (StringBuilder line : lines) {
            text.add(line.toString());
        }
        return text;
    }

    private static List<String> cells(Frame.Series column, int rows) {
        int decimals = sharedDecimals(column, rows);
        List<String> cells = new ArrayList<>(List.of(column.name()));
        for (int row = 0; row < rows; row++) {
            Object cell = column.cell().apply(row);
            if (cell instanceof Double value) {
                boolean aligned = Double.isFinite(value) && decimals >= 0;
                cells.add(aligned ? Text.rounded(value, decimals).toPlainString() : Text.number(value));
            } else {
                cells.add(cell == null ? Text.MISSING : cell.toString());
            }
        }
        return cells;
    }

    /**
     * The decimals that show the largest value to four digits and the smallest to at least three, less those that are
     * zero throughout; or -1 if the sizes are too far apart to share any.
     */
    private static int sharedDecimals(Frame.Series column, int rows) {
        List<Double> values = new ArrayList<>();
        int fewest = Integer.MAX_VALUE;
        int most = 0;
        for (int row = 0; row < rows; row++) {
            if (column.cell().apply(row) instanceof Double value && Double.isFinite(value) && value != 0) {
                if (Text.needsExponent(value)) {
                    return -1;
                }
                values.add(value);
                fewest = Math.min(fewest, Text.decimals(value));
                most = Math.max(most, Text.decimals(value));
            }
        }
        if (values.isEmpty() || most - fewest > WIDEST_SPREAD_OF_DECIMALS + 1) {
            return -1;
        }
        int decimals = Math.max(fewest, most - 1);
        int needed = 0;
        for (double value : values) {
            needed = Math.max(
                    needed, Text.rounded(value, decimals).stripTrailingZeros().scale());
        }
        return needed;
    }

    private static int length(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
