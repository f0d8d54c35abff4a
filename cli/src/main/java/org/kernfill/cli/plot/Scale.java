package org.kernfill.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.List;

/**
 * Maps an axis's values to chart positions on which ticks are always {@link #TICK} apart. The charting library then
 * meets only small round numbers, whatever the units, and numbers, logarithms, dates and categories draw alike.
 */
final class Scale {
    static final double TICK = 10;

    private static final String UNSEEN_LETTERS = "ƁƂƄƆƉƊƋƎƏƐƓƖƗƘƜƟ";
    private static final double MARGIN = 0.04;
    /** Doubling ticks then fall on 50, 100, 200 and 400. */
    private static final double LOG_ANCHOR = 100;

    private static final double DOUBLINGS_PER_DECADE = Math.log(10) / Math.log(2);
    private static final double DAYS_PER_YEAR = 365.2425;
    private static final double DAYS_PER_MONTH = DAYS_PER_YEAR / 12;
    private static final double[] DAY_STEPS = {1.0 / 1440, 1.0 / 288, 1.0 / 96, 1.0 / 24, 0.125, 0.25, 0.5, 1, 2, 7, 14
    };
    private static final double[] MONTH_STEPS = {1, 2, 3, 6};

    private final Axis.Kind kind;
    private final List<String> categories;
    private final double direction;
    private final double step;
    private final double firstTick;
    final double low;
    final double high;

    /** The extent is in {@link #linearise}d values. */
    Scale(Axis axis, Extent extent, boolean vertical, int ticks) {
        kind = axis.kind;
        categories = axis.tickLabels();
        direction = kind == Axis.Kind.CATEGORIES && vertical ? -1 : 1;
        double from = extent.isEmpty() ? 0 : extent.low;
        double to = extent.isEmpty() ? 1 : extent.high;
        double size = Math.max(Math.abs(from), Math.abs(to));
        double margin = MARGIN * (to - from);
        if (kind == Axis.Kind.CATEGORIES) {
            from = vertical ? 1 - categories.size() : 0;
            to = vertical ? 0 : categories.size() - 1;
            margin = 0.6;
        } else if (to - from <= 1e-13 * size) {
            margin = size == 0 || kind != Axis.Kind.NUMBERS ? 1 : 0.1 * size;
        }
        step = chooseStep((to - from + 2 * margin) / ticks);
        firstTick = Math.floor(from / step);
        low = place(from - margin);
        high = place(to + margin);
    }

    /** The value on the scale on which the axis is linear. */
    static double linearise(Axis.Kind kind, double value) {
        return kind == Axis.Kind.LOGARITHMS ? Math.log(value / LOG_ANCHOR) / Math.log(2) : value;
    }

    /** The position of a value, or NaN if it has none. */
    double position(double value) {
        double position = place(direction * linearise(kind, value));
        return Double.isFinite(position) ? position : Double.NaN;
    }

    /** The label at a position. The library also asks beyond the ends, and needs every answer to differ. */
    String label(double position) {
        boolean farOut = position < low - 4 * TICK || position > high + 4 * TICK;
        if (farOut || position != TICK * Math.rint(position / TICK)) {
            return position + "*";
        }
        if (position < low || position > high) {
            // One letter, since the library leaves room for the longest label, drawn or not.
            int letter = Math.floorMod((int) (position / TICK), 8) + (position < low ? 0 : 8);
            return UNSEEN_LETTERS.substring(letter, letter + 1);
        }
        double tick = firstTick + position / TICK;
        return switch (kind) {
            case CATEGORIES -> categories.get((int) (direction * tick));
            case DATES -> date(tick);
            case LOGARITHMS -> plain(new BigDecimal(LOG_ANCHOR * Math.pow(2, tick * step)).round(new MathContext(4)));
            case NUMBERS -> plain(BigDecimal.valueOf((long) tick).multiply(exactStep()));
        };
    }

    private double place(double linear) {
        return (linear / step - firstTick) * TICK;
    }

    private double chooseStep(double rough) {
        return switch (kind) {
            case CATEGORIES -> 1;
            case NUMBERS -> roundStep(rough);
            case LOGARITHMS -> rough <= 1.5 ? 1 : Math.ceil(rough / DOUBLINGS_PER_DECADE) * DOUBLINGS_PER_DECADE;
            case DATES -> dateStep(0.7 * rough);
        };
    }

    private static double roundStep(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double leading = rough / power;
        return power * (leading < 1.4 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10);
    }

    private static double dateStep(double rough) {
        for (double days : DAY_STEPS) {
            if (days >= rough) {
                return days;
            }
        }
        for (double months : MONTH_STEPS) {
            if (months * DAYS_PER_MONTH >= rough) {
                return months * DAYS_PER_MONTH;
            }
        }
        return Math.max(1, roundStep(rough / DAYS_PER_YEAR)) * DAYS_PER_YEAR;
    }

    private BigDecimal exactStep() {
        return new BigDecimal(step).round(new MathContext(1));
    }

    private String date(double tick) {
        LocalDate epoch = LocalDate.EPOCH;
        if (step < 1) {
            String time = epoch.atStartOfDay()
                    .plusMinutes(Math.round(tick * step * 1440))
                    .toString();
            return time.substring(time.length() - "01-31T23:59".length()).replace('T', ' ');
        }
        if (step < DAYS_PER_MONTH) {
            return epoch.plusDays(Math.round(tick * step)).toString();
        }
        LocalDate month = epoch.plusMonths(Math.round(tick * step / DAYS_PER_MONTH));
        String day = month.toString();
        return step < DAYS_PER_YEAR ? day.substring(0, day.length() - 3) : Integer.toString(month.getYear());
    }

    private String plain(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        double unit = kind == Axis.Kind.NUMBERS ? step : bare.doubleValue();
        String text = (kind == Axis.Kind.NUMBERS ? value : bare).toPlainString();
        if (unit < 1e-5 || unit > 1e6) {
            int exponent = bare.precision() - bare.scale() - 1;
            text = bare.signum() == 0 ? "0" : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        }
        return text.replace('-', '−');
    }
}
