package org.kernfill.io.internal.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.text.Normalizer;

/** Reads one number, and reports what its spelling says about the decimal mark. Not thread-safe. */
public final class NumberScanner {
    /** Not a number. */
    public static final int TEXT = 0;

    /** The same under either mark, as 12 is. */
    public static final int PLAIN = 1;

    /** Needs a decimal point, as 1.5 and 1,234,567 do. */
    public static final int POINT = 2;

    /** Needs a decimal comma, as 1,5 and 1.234.567 do. */
    public static final int COMMA = 3;

    /** Like 1.234: the value is 1234, to be divided by 1000 if the point is a decimal mark. */
    public static final int POINT_OR_THOUSANDS = 4;

    /** Like 1,234. */
    public static final int COMMA_OR_THOUSANDS = 5;

    /** Stands for this many decimals or more. */
    public static final int MANY_DECIMALS = 5;

    /** In place of the decimals of a number such as 007, +7, .5, 1e3 or 1,000,000, or one of more than 15 digits. */
    public static final int IRREGULAR = 6;

    private static final int LONGEST = 400;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final byte[] plain = new byte[LONGEST];
    private double value;
    private int decimals;

    public static boolean isAmbiguous(int form) {
        return form >= POINT_OR_THOUSANDS;
    }

    /** The last number scanned, correctly rounded; infinite if it overflows. */
    public double value() {
        return value;
    }

    /** The digits after the last number's mark, up to {@link #MANY_DECIMALS}, or {@link #IRREGULAR}. */
    public int decimals() {
        return decimals;
    }

    /** Scans decoded text, which may have full-width digits, a typographic minus or Swiss apostrophes. */
    public int scan(String text) {
        if (text.length() > LONGEST) {
            return TEXT;
        }
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '\uFF01' && c <= '\uFF5E') {
                ascii.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
            } else {
                ascii.append(c == '\u2212' || c == '\u2013' ? '-' : c == '\u2019' ? '\'' : c);
            }
        }
        byte[] bytes = ascii.toString().getBytes(ISO_8859_1);
        return scan(bytes, 0, bytes.length);
    }

    public int scan(byte[] bytes, int from, int to) {
        decimals = IRREGULAR;
        if (from == to || to - from > LONGEST) {
            return TEXT;
        }
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        long digits = 0;
        int mark = -1;
        int at = first;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (mark < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
                mark = at;
            } else {
                break;
            }
        }
        int count = at - first - (mark < 0 ? 0 : 1);
        if (count == 0) {
            return TEXT;
        }
        int form = mark < 0 ? PLAIN : bytes[mark] == '.' ? POINT : COMMA;
        if (at < to && !isExponent(bytes, at, to)) {
            return scanGrouped(bytes, from, first, to);
        }
        int written = mark < 0 ? 0 : at - mark - 1;
        if (at < to || count > EXACT_DIGITS) {
            decimals = written >= MANY_DECIMALS ? MANY_DECIMALS : IRREGULAR;
            value = form == COMMA ? parseWithComma(bytes, from, mark, to) : parse(bytes, from, to);
            return form;
        }
        int scale = written;
        if (written == 3 && mark > first && mark - first <= 3 && bytes[first] != '0') {
            form = form == POINT ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
            scale = 0;
        }
        // Both operands are exact, so the quotient is correctly rounded.
        double magnitude = digits / POWERS_OF_TEN[scale];
        value = negative ? -magnitude : magnitude;
        boolean padded =
                bytes[from] == '+' || mark == first || mark == to - 1 || (count - written > 1 && bytes[first] == '0');
        decimals = written >= MANY_DECIMALS ? MANY_DECIMALS : padded ? IRREGULAR : written;
        return form;
    }

    /** Thousands set off by a point, comma, space or apostrophe; India's groups of two are taken too. */
    private int scanGrouped(byte[] bytes, int from, int first, int to) {
        int at = digitsEnd(bytes, first, to);
        if (at == first || at - first > 3 || at == to || bytes[first] == '0') {
            return TEXT;
        }
        byte group = bytes[at];
        if (group != '.' && group != ',' && group != ' ' && group != '\'') {
            return TEXT;
        }
        int lastGroup = 3;
        int innerGroup = 0;
        for (int groups = 0; at < to && bytes[at] == group; groups++) {
            if (groups > 0) {
                boolean allowed = lastGroup == 3 || (lastGroup == 2 && group == ',');
                if (!allowed || (innerGroup != 0 && innerGroup != lastGroup)) {
                    return TEXT;
                }
                innerGroup = lastGroup;
            }
            int next = digitsEnd(bytes, at + 1, to);
            lastGroup = next - at - 1;
            at = next;
        }
        byte mark = at < to ? bytes[at] : 0;
        if (lastGroup != 3 || (at < to && ((mark != '.' && mark != ',') || digitsEnd(bytes, at + 1, to) < to))) {
            return TEXT;
        }
        int length = 0;
        for (int i = from; i < to; i++) {
            if (bytes[i] != group) {
                plain[length++] = i == at ? (byte) '.' : bytes[i];
            }
        }
        value = parse(plain, 0, length);
        return mark == '.' || group == ',' ? POINT : mark == ',' || group == '.' ? COMMA : PLAIN;
    }

    private double parseWithComma(byte[] bytes, int from, int mark, int to) {
        System.arraycopy(bytes, from, plain, 0, to - from);
        plain[mark - from] = '.';
        return parse(plain, 0, to - from);
    }

    private static double parse(byte[] bytes, int from, int to) {
        return JavaDoubleParser.parseDouble(bytes, from, to - from);
    }

    private static boolean isExponent(byte[] bytes, int at, int to) {
        int digits = at + 1 < to && (bytes[at + 1] == '-' || bytes[at + 1] == '+') ? at + 2 : at + 1;
        return (bytes[at] == 'e' || bytes[at] == 'E') && digits < to && digitsEnd(bytes, digits, to) == to;
    }

    private static int digitsEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }
}
