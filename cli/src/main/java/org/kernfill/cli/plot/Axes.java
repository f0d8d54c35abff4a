package org.kernfill.cli.plot;

import java.text.DateFormat;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.TimeZone;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.DateTickUnit;
import org.jfree.chart.axis.DateTickUnitType;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** The library's axes, with ticks that read the same in every locale and time zone. */
final class Axes {
    private static final double MILLISECONDS_PER_DAY = 86_400_000;
    private static final int MOST_NAMES = 200;
    private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

    private Axes() {}

    /** The library's units in one of ours. */
    static double unit(Axis axis) {
        return axis.kind == Axis.Kind.DATES ? MILLISECONDS_PER_DAY : 1;
    }

    static ValueAxis of(Axis axis, Range range, boolean vertical) {
        ValueAxis drawn =
                switch (axis.kind) {
                    case NUMBERS -> numbers(range);
                    case LOGARITHMS -> logarithms(range);
                    case DATES -> dates();
                    case CATEGORIES -> categories(axis, vertical);
                };
        drawn.setRange(new Range(range.getLowerBound() * unit(axis), range.getUpperBound() * unit(axis)));
        drawn.setAxisLineVisible(false);

        drawn.setTickLabelFont(Lettering.SMALL);
        drawn.setTickLabelPaint(Lettering.FAINT_INK);
        // The library packs ticks as closely as these insets allow.
        drawn.setTickLabelInsets(vertical ? new RectangleInsets(9, 4, 9, 4) : new RectangleInsets(3, 13, 2, 13));
        return drawn;
    }

    private static ValueAxis numbers(Range range) {
        TickUnits units = new TickUnits();
        int largest = (int) Math.floor(Math.log10(range.getLength()));
        int leading = (int) Math.floor(Math.log10(Math.max(-range.getLowerBound(), range.getUpperBound())));
        for (int power = largest - 1; power <= largest; power++) {
            String pattern = power < -5 || power > 6
                    ? "0." + "#".repeat(leading - power + 1) + "E0"
                    : power < 0 ? "0." + "0".repeat(-power) : leading < 4 ? "0" : "#,##0";
            for (int step : new int[] {1, 2, 5}) {
                units.add(new NumberTickUnit(step * Math.pow(10, power), format(pattern)));
            }
        }
        NumberAxis axis = new NumberAxis();
        axis.setStandardTickUnits(units);
        return axis;
    }

    private static ValueAxis logarithms(Range range) {
        LogAxis axis = new LogAxis();
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        axis.setNumberFormatOverride(
                format(range.getLowerBound() < 1e-6 || range.getUpperBound() > 1e7 ? "0E0" : "0.######"));
        return axis;
    }

    private static ValueAxis dates() {
        TickUnits units = new TickUnits();
        add(units, DateTickUnitType.SECOND, "HH:mm:ss", 1, 5, 15);
        add(units, DateTickUnitType.MINUTE, "MM-dd HH:mm", 1, 5, 15, 30);
        add(units, DateTickUnitType.HOUR, "MM-dd HH:mm", 1, 3, 6, 12);
        add(units, DateTickUnitType.DAY, "yyyy-MM-dd", 1, 2, 7, 14);
        add(units, DateTickUnitType.MONTH, "yyyy-MM", 1, 2, 3, 6);
        add(units, DateTickUnitType.YEAR, "yyyy", 1, 2, 5, 10, 20, 50, 100, 500, 2000);
        DateAxis axis = new DateAxis(null, UTC, Locale.ROOT);
        axis.setStandardTickUnits(units);
        return axis;
    }

    private static void add(TickUnits units, DateTickUnitType type, String pattern, int... multiples) {
        DateFormat format = new SimpleDateFormat(pattern, Locale.ROOT);
        format.setTimeZone(UTC);
        for (int multiple : multiples) {
            units.add(new DateTickUnit(type, multiple, format));
        }
    }

    private static ValueAxis categories(Axis of, boolean vertical) {
        SymbolAxis axis = new SymbolAxis(
                null, of.categories.stream().map(Lettering::shorten).toArray(String[]::new));
        axis.setTickUnit(new NumberTickUnit(Math.ceil((double) of.categories.size() / MOST_NAMES)));
        axis.setGridBandsVisible(false);
        axis.setInverted(vertical);
        return axis;
    }

    private static NumberFormat format(String pattern) {
        DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
        symbols.setMinusSign('−');
        symbols.setExponentSeparator("e");
        return new DecimalFormat(pattern, symbols);
    }
}
