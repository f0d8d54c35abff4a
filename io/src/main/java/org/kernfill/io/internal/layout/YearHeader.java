package org.kernfill.io.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.kernfill.io.internal.cell.FieldOrder;
import org.kernfill.io.internal.layout.FirstRows.Row;
import org.kernfill.io.internal.text.ReadContext;

/** Recognises a header such as "Country, 2000, 2001", which its numbers would otherwise make look like data. */
final class YearHeader {
    private static final Pattern YEAR = Pattern.compile("(?:1[6-9]|2[0-3])\\d\\d");

    private YearHeader() {}

    /** Whether the row at {@code index} names years or periods in order, and most rows below it do not. */
    static boolean isAt(ReadContext context, List<Row> rows, int index) {
        if (!namesPeriods(context, rows.get(index))) {
            return false;
        }
        int alike = 0;
        int withValues = 0;
        for (Row row : rows.subList(index + 1, rows.size())) {
            alike += periods(context, row).isEmpty() ? 0 : 1;
            withValues += row.values() > 0 ? 1 : 0;
        }
        return 2 * alike < withValues;
    }

    private static boolean namesPeriods(ReadContext context, Row row) {
        List<Double> periods = periods(context, row);
        for (int i = 1; i < periods.size(); i++) {
            if ((periods.get(i) - periods.get(i - 1)) * (periods.get(1) - periods.get(0)) <= 0) {
                return false;
            }
        }
        return !periods.isEmpty() && row.markers() == 0;
    }

    /** A row's years and dates, in days; none if it has any other value. */
    private static List<Double> periods(ReadContext context, Row row) {
        List<Double> days = new ArrayList<>();
        for (String cell : row.cells()) {
            if (context.dates.scan(YEAR.matcher(cell).matches() ? cell + "-01" : cell)) {
                days.add(
                        context.dates.day().isAmbiguous()
                                ? 0
                                : context.dates.day().epochDay(FieldOrder.DMY) + context.dates.time());
            }
        }
        return days.size() == row.values() ? days : List.of();
    }
}
