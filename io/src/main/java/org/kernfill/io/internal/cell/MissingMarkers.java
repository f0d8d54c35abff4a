package org.kernfill.io.internal.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The cells that mean "missing": the usual ones and the user's own, in any letter case. */
public final class MissingMarkers {
    private static final List<String> USUAL = List.of("NA", "N/A", "NaN", "NULL", ".", "?", "#N/A");

    /** How statistical agencies, pandas and Excel mark a missing number. Among labels these could be labels. */
    private static final List<String> AMONG_VALUES = List.of("..", ":", "<NA>", "#NULL!");

    private static final List<String> ERROR_VALUES =
            List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!");

    private final Set<String> texts = setOf(List.of());
    private final boolean empty;
    private int longest;
    private final boolean[] firstBytes = new boolean[256];
    private final List<Double> numbers = new ArrayList<>();

    private MissingMarkers(List<String> stated, Set<String> builtIn, boolean empty) {
        texts.addAll(builtIn);
        this.empty = empty;

        NumberScanner scanner = new NumberScanner();
        for (String marker : stated) {
            texts.add(marker);
            int form = scanner.scan(marker);
            if (form != NumberScanner.TEXT && !NumberScanner.isAmbiguous(form)) {
                numbers.add(scanner.value());
            }
        }
        for (String marker : texts) {
            if (!marker.isEmpty()) {
                firstBytes[lower(marker.getBytes(UTF_8)[0])] = true;
                longest = Math.max(longest, marker.length());
            }
        }
    }

    /** The markers of any column, without those that are turned off. */
    public static MissingMarkers inText(List<String> stated, List<String> turnedOff) {
        return new MissingMarkers(stated, without(USUAL, turnedOff), true);
    }

    /** The markers of a column whose file tells text from null itself: only the stated ones. */
    public static MissingMarkers inStoredText(List<String> stated) {
        return new MissingMarkers(stated, Set.of(), stated.contains(""));
    }

    /** The markers among numbers or dates. NA stays one of them when it is turned off to be a label elsewhere. */
    public static MissingMarkers amongValues(List<String> stated, List<String> turnedOff) {
        Set<String> markers = without(onlyAmongValues(), turnedOff);
        markers.addAll(USUAL);
        return new MissingMarkers(stated, markers, true);
    }

    public static boolean isBuiltIn(String marker) {
        return amongValues(List.of(), List.of()).texts.contains(marker);
    }

    /** Whether a column with nothing but this marker is a column of missing numbers, and not of labels such as .c. */
    public static boolean suggestsNumbers(String marker) {
        return setOf(AMONG_VALUES).contains(marker);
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

    /** A quick test of a cell's bytes, which finds the markers that are ASCII. */
    public boolean matches(byte[] bytes, int from, int to) {
        return from == to
                ? empty
                : firstBytes[lower(bytes[from])]
                        && to - from <= longest
                        && texts.contains(new String(bytes, from, to - from, US_ASCII));
    }

    public boolean matches(String cell) {
        return cell.isEmpty() ? empty : cell.length() <= longest && texts.contains(cell);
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
        return List.copyOf(numbers);
    }

    /** With Stata's and SAS's .a to .z. */
    private static List<String> onlyAmongValues() {
        List<String> markers = new ArrayList<>(AMONG_VALUES);
        for (char letter = 'a'; letter <= 'z'; letter++) {
            markers.add("." + letter);
        }
        return markers;
    }

    private static Set<String> without(List<String> markers, List<String> turnedOff) {
        Set<String> kept = setOf(markers);
        kept.removeAll(setOf(turnedOff));
        return kept;
    }

    private static Set<String> setOf(Collection<String> markers) {
        Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        set.addAll(markers);
        return set;
    }

    private static int lower(byte b) {
        return b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b & 0xFF;
    }
}
