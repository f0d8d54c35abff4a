package org.kernfill.io.internal.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.cell.NumberScanner;

/** Writes a workbook's cells as CSV. A formula gives its saved value, and a number shown as a date gives that date. */
final class WorkbookCells {
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final double LAST_SERIAL = 2_958_465;

    private enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    private final boolean from1904;
    private final NumberScanner scanner = new NumberScanner();
    private final Map<String, Shown> byFormat = new HashMap<>();

    WorkbookCells(boolean from1904) {
        this.from1904 = from1904;
    }

    String csv(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return number(number.doubleValue(), shown(cell));
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        String text = value != null ? value.toString() : cell.getRawValue();
        if (text == null || text.isEmpty()) {
            // A formula that was never calculated is not a missing value.
            boolean uncalculated = cell.getType() == CellType.FORMULA && value == null;
            return uncalculated ? "formula without a saved value" : "";
        }
        return CsvCells.storedText(text, scanner);
    }

    private String number(double value, Shown shown) {
        if (shown == Shown.NUMBER || value < 0 || value > LAST_SERIAL) {
            return CsvCells.number(value);
        }
        // The 1900 system counts a 29 February 1900, so earlier days start from one day later.
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
        LocalDateTime time = epoch.atStartOfDay().plus(Math.round(value * MILLIS_PER_DAY), ChronoUnit.MILLIS);
        if (shown == Shown.TIME) {
            return value < 1 ? time.toLocalTime().toString() : CsvCells.number(value);
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private Shown shown(Cell cell) {
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
            return Shown.DATE;
        }
        String format = cell.getDataFormatString();
        if (format == null) {
            return (id >= 18 && id <= 21) || id == 45 || id == 47 ? Shown.TIME : Shown.NUMBER;
        }
        return byFormat.computeIfAbsent(format, WorkbookCells::shownBy);
    }

    private static Shown shownBy(String format) {
        String lower = format.toLowerCase(Locale.ROOT);
        if (lower.contains("[h") || lower.contains("[m]") || lower.contains("[mm]") || lower.contains("[s")) {
            return Shown.NUMBER; // a duration, which is in days already
        }
        String codes = lower.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general", "");
        if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
            return Shown.DATE;
        }
        return codes.contains("h") || codes.contains("s") ? Shown.TIME : Shown.NUMBER;
    }
}
