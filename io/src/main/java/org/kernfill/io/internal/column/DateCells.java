package org.kernfill.io.internal.column;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.origin.Reading;
import org.kernfill.io.internal.cell.DateScanner;
import org.kernfill.io.internal.cell.Day;
import org.kernfill.io.internal.cell.FieldOrder;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Collects a column of dates or of times, and finds the order of day and month from all of them. */
final class DateCells {
    private final ReadContext context;
    private final boolean timesOnly;
    private final List<FieldOrder> orders = new ArrayList<>();
    private final ShortYears shortYears = new ShortYears();
    private final BitSet withoutOffset = new BitSet();
    private String firstWithoutOffset = "";
    private @Nullable ZoneOffset offset;
    private boolean severalOffsets;
    private boolean hasShortYears;
    private boolean allYearSpans = true;
    private double[] days;

    /** By row, the date that is still to be added to its time, once the order is known. */
    private @Nullable Day[] ambiguousDates;

    private int size;
    private String firstAmbiguous = "";
    private @Nullable String stray;

    DateCells(ReadContext context, int missingBefore, boolean timesOnly) {
        this.context = context;
        this.timesOnly = timesOnly;
        days = new double[missingBefore + 16];
        ambiguousDates = new Day[days.length];
        Arrays.fill(days, Double.NaN);
        size = missingBefore;
    }

    void addMissing() {
        append(Double.NaN, null);
    }

    /** Adds a cell, unless it is not of this column's kind. */
    boolean add(Records records, int cell) {
        DateScanner scanner = context.dates;
        Object stored = records.stored(cell);
        String text = stored == null ? records.text(cell) : "";
        if (!(stored == null ? scanner.scan(text) : scanner.take(stored)) || scanner.isTimeOnly() != timesOnly) {
            boolean missing = stored == null && context.missingAmongValues.matches(text);
            if (missing) {
                addMissing();
            }
            return missing;
        }
        Day day = scanner.day();
        if (!day.isAmbiguous()) {
            shortYears.add(day.shortYear(FieldOrder.DMY), day.form() == Day.Form.NAMED_MONTH ? day.month() : 0);
        } else if (stray == null) {
            narrowOrders(day, text, records.line());
        }
        hasShortYears |= day.century() > 0;
        noteOffset(scanner.offset(), records, cell);

        allYearSpans = allYearSpans && DateScanner.isYearSpan(text);
        append(scanner.time() + (day.isAmbiguous() ? 0 : day.epochDay(FieldOrder.DMY)), day.isAmbiguous() ? day : null);
        return true;
    }

    /** Whether the cells are school or financial years, such as 2009/10 and 2010/11, and not months. */
    boolean areYearSpans() {
        return allYearSpans;
    }

    /** Says why the order of day and month, or an offset from UTC, cannot be told, if so. */
    @Nullable
    String resolve() {
        FieldOrder stated = context.options.dateOrder;
        if (stray != null) {
            return "has " + stray + ", which is not a date in the order "
                    + (stated == null
                            ? "of the dates above it; write them all in one order"
                            : stated.name().toLowerCase(Locale.ROOT) + "; check TableReader.withDateOrder");
        }
        if (severalOffsets && !withoutOffset.isEmpty()) {
            return "has times with different offsets from UTC, but " + firstWithoutOffset + " has none; add its offset";
        }
        for (int row = 0; row < size && orders.size() > 1; row++) {
            Day day = ambiguousDates[row];
            for (FieldOrder order : orders) {
                if (day != null && day.epochDay(order) != day.epochDay(orders.get(0))) {
                    return "has dates such as " + firstAmbiguous + " whose order of day and month is ambiguous;"
                            + " state it as dmy, mdy or ymd with TableReader.withDateOrder";
                }
            }
        }
        return null;
    }

    Reading reading() {
        return new Reading(
                timesOnly ? Reading.Form.TIMES : Reading.Form.DATES,
                orders.size() == 1 ? orders.get(0).name() : "",
                "",
                context.options.century,
                severalOffsets ? Reading.SEVERAL : offset == null ? "" : offset.getId(),
                List.of());
    }

    /** Whether other data could settle the order of day and month, or the century. */
    boolean isOpen() {
        return orders.size() > 1 || (context.options.century == 0 && hasShortYears);
    }

    Column finish(String name) {
        days = Arrays.copyOf(days, size);
        if (offset != null) {
            double ahead = offset.getTotalSeconds() / DateScanner.SECONDS_PER_DAY;
            withoutOffset.stream().forEach(row -> days[row] -= ahead);
        }
        for (int row = 0; row < size; row++) {
            Day day = ambiguousDates[row];
            if (day != null) {
                days[row] += day.epochDay(orders.get(0));
                shortYears.add(day.shortYear(orders.get(0)), 0);
            }
        }
        String doubt = shortYears.doubt();
        if (doubt != null && context.options.century == 0) {
            context.warn(Code.FILE_GUESS.warning("Column " + Quoted.text(name) + " " + doubt + "."));
        }
        return timesOnly ? Column.numeric(name, days) : Column.dates(name, days);
    }

    private void noteOffset(@Nullable ZoneOffset found, Records records, int cell) {
        if (found != null) {
            severalOffsets |= offset != null && !offset.equals(found);
            offset = found;
        } else {
            if (firstWithoutOffset.isEmpty()) {
                firstWithoutOffset = context.describe(records.text(cell), records.line());
            }
            withoutOffset.set(size);
        }
    }

    private void narrowOrders(Day day, String text, int line) {

        if (firstAmbiguous.isEmpty()) {
            context.hasAmbiguousDates = true;
            firstAmbiguous = context.describe(text, line);
            FieldOrder stated = context.options.dateOrder;
            orders.addAll(stated != null ? List.of(stated) : List.of(FieldOrder.DMY, FieldOrder.MDY));
            if (stated == null && day.form() == Day.Form.MAY_START_WITH_YEAR) {
                orders.add(FieldOrder.YMD);
            }
        }
        for (int i = orders.size() - 1; i >= 0; i--) {
            if (Double.isNaN(day.epochDay(orders.get(i)))) {
                orders.remove(i);
            }
        }
        if (orders.isEmpty()) {
            stray = context.describe(text, line);
        }
    }

    private void append(double value, @Nullable Day ambiguousDate) {
        if (size == days.length) {
            days = Arrays.copyOf(days, context.grown(size));
            ambiguousDates = Arrays.copyOf(ambiguousDates, days.length);
        }
        days[size] = value;
        ambiguousDates[size++] = ambiguousDate;
    }
}
