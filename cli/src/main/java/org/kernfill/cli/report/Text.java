package org.kernfill.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers and words as they are printed, the same in every locale. */
public final class Text {
    static final String MISSING = "NA";
    private static final int DIGITS = 4;

    private Text() {}

    /** A number to four significant digits, or to the unit if it is larger. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "Inf" : "-Inf";
        }
        if (needsExponent(value)) {
            return new BigDecimal(value)
                    .round(new MathContext(DIGITS))
                    .stripTrailingZeros()
                    .toString()
                    .toLowerCase(Locale.ROOT);
        }
        return rounded(value, decimals(value)).stripTrailingZeros().toPlainString();
    }

    /** A share as a percentage: 0.95 is "95%". */
    public static String percent(double share) {
        return number(100 * share) + "%";
    }

    /** A whole number with its thousands marked. */
    public static String count(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** A count and its noun: "1 row", "2 rows". */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** An enum constant as the command line spells it: COMPLETE_CASE is "complete-case". */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Text on one line, without the control characters by which a file's cell could steer a terminal. */
    public static String oneLine(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (Character.isISOControl(letters[i])) {
                letters[i] = ' ';
            }
        }
        return new String(letters);
    }

    static boolean needsExponent(double value) {
        return value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15);
    }

    static int decimals(double value) {
        return value == 0 ? 0 : Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
    }

    static BigDecimal rounded(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }
}
