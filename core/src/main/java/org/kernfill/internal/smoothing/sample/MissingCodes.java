package org.kernfill.internal.smoothing.sample;

import java.util.Arrays;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;

/** Finds numbers such as −999 and 9999 that stand for "missing": they repeat, and lie far from all other values. */
public final class MissingCodes {
    private static final double LONGEST = 1e12;

    private MissingCodes() {}

    /** A warning if the column has such codes. */
    public static List<Warning> in(Column column) {
        return column.kind() == Column.Kind.NUMERIC ? in(column.name(), column.numbers()) : List.of();
    }

    static List<Warning> in(String name, double[] values) {
        double[] all = range(values);
        if (!isCode(all[0]) && !isCode(all[1])) {
            return List.of();
        }
        double[] others =
                range(Arrays.stream(values).filter(value -> !isCode(value)).toArray());
        double width = others[1] - others[0];
        double[] far = Arrays.stream(values)
                .filter(value -> (width > 0 && (value < others[0] - width || value > others[1] + width))
                        || (width >= 0 && value <= -99 && others[0] >= 0))
                .toArray();
        List<String> codes =
                Arrays.stream(far).distinct().sorted().mapToObj(Words::number).toList();
        if (codes.size() == far.length) {
            return List.of();
        }
        return List.of(Code.MISSING_CODE.warning("Column " + Words.quote(name) + " has " + String.join(" or ", codes)
                + " in " + Words.rows(far.length) + ", far from its other values (" + Words.number(others[0]) + " to "
                + Words.number(others[1]) + "). It was used as a value; if it means \"missing\", name it in"
                + " TableReader.withMissing."));
    }

    /** Nines, as in 999 and 99.99. Surveys also end them in 7 or 8, or use 777 and 888, for other reasons to be missing. */
    private static boolean isCode(double value) {
        double size = Math.abs(value);
        double power = 10;
        while (power < size && power < LONGEST) {
            power *= 10;
        }
        double ones = (power - 1) / 9;
        return (value < 0 || power > 10)
                && (size == 9 * ones
                        || size == 8 * ones
                        || size == 7 * ones
                        || size == power - 2
                        || size == power - 3
                        || size == (10 * power - 1) / 10
                        || size == (100 * power - 1) / 100);
    }

    private static double[] range(double[] values) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        return new double[] {lowest, highest};
    }
}
