package org.kernfill.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;

/** Collects a column of dates or of times, and settles the order of day and month from all of them. */
final class DateCells {
    private final Reading reading;
    private final boolean timesOnly;
    private final List<DateOrder> orders = new ArrayList<>();
    private double[] days;
    private int[] openDates;
    private int size;
    private String firstOpen = "";
    private @Nullable String misfit;

    DateCells(Reading reading, int missingBefore, boolean timesOnly) {
        this.reading = reading;
        this.timesOnly = timesOnly;
        days = new double[missingBefore + 16];
        openDates = new int[days.length];
        Arrays.fill(days, Double.NaN);
        size = missingBefore;
    }

    void addMissing() {
        append(Double.NaN, 0);
    }

    /** Adds a cell, unless it is not of this column's kind. */
    boolean add(Records records, int cell) {
        DateScanner scanner = reading.dates;
        String text = reading.cell(records, cell);
        if (reading.missing.matches(text)) {
            addMissing();
            return true;
        }
        if (!scanner.scan(text) || scanner.isTimeOnly() != timesOnly) {
            return false;
        }
        if (scanner.openDate() != 0 && misfit == null) {
            narrowOrders(scanner, text, records.line());
        }
        append(scanner.days(), scanner.openDate());
        return true;
    }

    /** Says why the order of day and month cannot be told, if so. */
    @Nullable
    String settle() {
        DateOrder stated = reading.options.dateOrder;
        if (misfit != null) {
            return "has " + misfit + ", which is no date in the order "
                    + (stated == null
                            ? "of the dates above it; write them all alike"
                            : stated.name().toLowerCase(Locale.ROOT) + "; check --date-order");
        }
        for (int row = 0; row < size && orders.size() > 1; row++) {
            for (DateOrder order : orders) {
                if (openDates[row] != 0 && dateOf(row, order) != dateOf(row, orders.get(0))) {
                    return "has dates such as " + firstOpen + " whose order of day and month is ambiguous;"
                            + " state it with --date-order dmy, mdy or ymd";
                }
            }
        }
        return null;
    }

    Column finish(String name) {
        days = Arrays.copyOf(days, size);
        for (int row = 0; row < size; row++) {
            days[row] += openDates[row] == 0 ? 0 : dateOf(row, orders.get(0));
        }
        return timesOnly ? Column.numeric(name, days) : Column.dates(name, days);
    }

    private void narrowOrders(DateScanner scanner, String text, int line) {
        if (firstOpen.isEmpty()) {
            firstOpen = reading.describe(text, line);
            DateOrder stated = reading.options.dateOrder;
            orders.addAll(stated != null ? List.of(stated) : List.of(DateOrder.DMY, DateOrder.MDY));
            if (stated == null && scanner.yearMayLead()) {
                orders.add(DateOrder.YMD);
            }
        }
        for (int i = orders.size() - 1; i >= 0; i--) {
            if (Double.isNaN(DateScanner.epochDay(scanner.openDate(), orders.get(i)))) {
                orders.remove(i);
            }
        }
        if (orders.isEmpty()) {
            misfit = reading.describe(text, line);
        }
    }

    private double dateOf(int row, DateOrder order) {
        return DateScanner.epochDay(openDates[row], order);
    }

    private void append(double value, int openDate) {
        if (size == days.length) {
            days = Arrays.copyOf(days, size + size / 2);
            openDates = Arrays.copyOf(openDates, days.length);
        }
        days[size] = value;
        openDates[size++] = openDate;
    }
}
