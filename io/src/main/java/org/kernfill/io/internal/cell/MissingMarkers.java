package org.kernfill.io.internal.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** The cells that mean "missing": the usual ones and the user's own, in any letter case. */
public final class MissingMarkers {
    private static final List<String> USUAL = List.of("NA", "N/A", "NaN", "NULL", ".", "?", "#N/A");

    /** How statistical agencies, pandas and Excel mark a missing number. Among labels these could be labels. */
    private static final List<String> AMONG_VALUES = List.of("..", ":", "<NA>", "#NULL!");

    private static final List<String> ERROR_VALUES =
            List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!");

    private final List<String> texts = new ArrayList<>();
    private final boolean empty;
    private final List<byte[]> encoded = new ArrayList<>();
    private final boolean[] firstBytes = new boolean[256];
    private final double[] numbers;

    private MissingMarkers(List<String> stated, List<String> builtIn, boolean empty) {
        texts.addAll(builtIn);
        this.empty = empty;
        numbers = new double[stated.size()];
        NumberScanner scanner = new NumberScanner();
        for (int i = 0; i < numbers.length; i++) {
            String marker = stated.get(i).strip();
            texts.add(marker);
            byte[] bytes = marker.getBytes(UTF_8);
            int form = scanner.scan(bytes, 0, bytes.length);
            numbers[i] = form != NumberScanner.TEXT && !NumberScanner.isAmbiguous(form) ? scanner.value() : Double.NaN;
        }
        for (String marker : texts) {
            add(marker.getBytes(UTF_8));
        }
    }

    /** The markers of any column, without those that are turned off. */
    public static MissingMarkers inText(List<String> stated, List<String> turnedOff) {
        return new MissingMarkers(stated, without(USUAL, turnedOff), true);
    }

    /** The markers of a column whose file tells text from null itself: only the stated ones. */
    public static MissingMarkers inStoredText(List<String> stated) {
        return new MissingMarkers(stated, List.of(), stated.contains(""));
    }

    /** The markers among numbers or dates. NA stays one of them when it is turned off to be a label elsewhere. */
    public static MissingMarkers amongValues(List<String> stated, List<String> turnedOff) {
        List<String> markers = without(onlyAmongValues(), turnedOff);
        markers.addAll(USUAL);
        return new MissingMarkers(stated, markers, true);
    }

    public static boolean isBuiltIn(String marker) {
        return contains(USUAL, marker) || contains(onlyAmongValues(), marker);
    }

    /** Whether a column with nothing but this marker is a column of missing numbers, and not of labels such as .c. */
    public static boolean suggestsNumbers(String marker) {
        return contains(AMONG_VALUES, marker);
    }

    /** Whether the bytes from here on start with a spreadsheet's error value, which is a cell and not a comment. */
    public static boolean isErrorValue(byte[] bytes, int from, int limit) {
        for (String error : ERROR_VALUES) {
            int length = Math.min(error.length(), limit - from);
            if (error.equalsIgnoreCase(new String(bytes, from, length, ISO_8859_1))) {
                return true;
            }
        }
        return false;
    }

    public boolean matches(byte[] bytes, int from, int to) {
        if (from == to) {
            return empty;
        }
        if (!firstBytes[lower(bytes[from])]) {
            return false;
        }
        for (int i = 0; i < encoded.size(); i++) {
            byte[] marker = encoded.get(i);
            int same = 0;
            while (marker.length == to - from
                    && same < marker.length
                    && lower(marker[same]) == lower(bytes[from + same])) {
                same++;
            }
            if (same == to - from) {
                return true;
            }
        }
        return false;
    }

    public boolean matches(String cell) {
        return cell.isEmpty() ? empty : contains(texts, cell);
    }

    /** A stated marker such as -99 also stands for -99.0. */
    public boolean matches(double value) {
        for (double number : numbers) {
            if (number == value) {
                return true;
            }
        }
        return false;
    }

    /** The stated markers that are numbers. */
    public List<Double> numbers() {
        List<Double> found = new ArrayList<>();
        for (double number : numbers) {
            if (!Double.isNaN(number)) {
                found.add(number);
            }
        }
        return List.copyOf(found);
    }

    /** With Stata's and SAS's .a to .z. */
    private static List<String> onlyAmongValues() {
        List<String> markers = new ArrayList<>(AMONG_VALUES);
        for (char letter = 'a'; letter <= 'z'; letter++) {
            markers.add("." + letter);
        }
        return markers;
    }

    private static List<String> without(List<String> markers, List<String> turnedOff) {
        List<String> kept = new ArrayList<>();
        for (String marker : markers) {
            if (!contains(turnedOff, marker)) {
                kept.add(marker);
            }
        }
        return kept;
    }

    private static boolean contains(List<String> markers, String cell) {
        for (String marker : markers) {
            if (marker.equalsIgnoreCase(cell)) {
                return true;
            }
        }
        return false;
    }

    private void add(byte[] marker) {
        if (marker.length > 0) {
            encoded.add(marker);
            firstBytes[lower(marker[0])] = true;
        }
    }

    private static int lower(byte b) {
        return b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b & 0xFF;
    }
}
