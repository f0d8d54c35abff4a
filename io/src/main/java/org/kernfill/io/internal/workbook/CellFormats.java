package org.kernfill.io.internal.workbook;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Tells a workbook's dates and times from its numbers. A date is stored as a number, and only its format says that it is one. */
final class CellFormats {
    private static final double MILLIS_PER_DAY = 86_400_000;
    /** The years 1000 to 9999. Excel shows no date below 0, but LibreOffice and openpyxl write them. */
    private static final double FIRST_SERIAL = -328_716;

    private static final double LAST_SERIAL = 2_958_465;

    /** Beside y and d: the years of an era (e, g) and of the Buddhist calendar (bb), weekdays (aaa), and Thai letters. */
    private static final Pattern DATE_CODE = Pattern.compile("[ydeg\u0E27\u0E14\u0E1B]|mmm|bb|aaa|^[^hs]*m[^hs]*$");

    private enum Shown {
        NUMBER,
        DATE,
        TIME,

        /** A date in Japan, and a time in China. */
        DATE_OR_TIME
    }

    private final List<Shown> byStyle = new ArrayList<>();
    private boolean from1904;

    void countFrom1904() {
        from1904 = true;
    }

    /** Reads the styles of cells. Those of named styles and of conditional formats do not say what a cell holds. */
    void read(XmlPart xml) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        while (xml.next()) {
            int list = xml.depth();
            if (xml.is("numFmts")) {
                while (xml.nextWithin(list)) {
                    codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
                }
            } else if (xml.is("cellXfs")) {
                while (xml.nextWithin(list)) {
                    if (xml.is("xf")) {
                        String id = xml.attribute("numFmtId");
                        String code = codes.get(id);
                        byStyle.add(code != null ? shownBy(code) : builtIn(id.isEmpty() ? 0 : Integer.parseInt(id)));
                    }
                }
            }
        }
    }

    Object value(double value, int style) {
        Shown shown = shown(style);
        if (shown == Shown.DATE_OR_TIME) {
            shown = value < 1 ? Shown.TIME : Shown.DATE;
        }
        boolean inRange = shown == Shown.TIME ? value >= 0 && value < 1 : value >= FIRST_SERIAL && value <= LAST_SERIAL;
        if (shown == Shown.NUMBER || !inRange) {
            return value;
        }
        // The 1900 system counts a 29 February 1900, so earlier days start from one day later.
        LocalDate epoch =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value >= 0 && value < 60 ? 31 : 30);
        LocalDateTime time = epoch.atStartOfDay().plus(Math.round(value * MILLIS_PER_DAY), ChronoUnit.MILLIS);
        return shown == Shown.TIME
                ? time.toLocalTime()
                : time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
    }

    /** Strict OOXML stores dates as text in ISO 8601, and may give a time of day a date or a T in front. */
    String isoTime(String text, int style) {
        return text.replaceFirst(shown(style) == Shown.TIME ? "^((1899|190[0-4])-..-..)?T" : "^T", "");
    }

    private Shown shown(int style) {
        return style < byStyle.size() ? byStyle.get(style) : Shown.NUMBER;
    }

    /** The formats that a workbook need not spell out. Those from 27 to 36 and from 50 on are East Asian or Thai. */
    private static Shown builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81 -> Shown.DATE;
            case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> Shown.TIME;
            case 34, 35, 52, 53, 55, 56 -> Shown.DATE_OR_TIME;
            default -> Shown.NUMBER;
        };
    }

    private static Shown shownBy(String format) {
        String lower = format.toLowerCase(Locale.ROOT);
        if (lower.contains("[h") || lower.contains("[m]") || lower.contains("[mm]") || lower.contains("[s")) {
            return Shown.NUMBER; // a duration, which is in days already
        }
        String codes = lower.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general|standard|boolean|g/[^;]*", "");
        // Digits make it a number, even if a unit such as USD lacks its quotes. Only seconds have decimals in a date.
        String firstSection = codes.split(";", -1)[0].replaceAll("s[.,]0+", "s");
        if (firstSection.contains("0") || firstSection.contains("#")) {
            return Shown.NUMBER;
        }
        if (DATE_CODE.matcher(codes).find()) {
            return Shown.DATE;
        }
        return codes.contains("h") || codes.contains("s") ? Shown.TIME : Shown.NUMBER;
    }
}
