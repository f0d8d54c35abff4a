package org.kernfill.io.internal.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** The cells that mean "missing": the usual ones and the user's own, in any letter case. */
public final class MissingMarkers {
    private static final List<String> USUAL = List.of("NA", "N/A", "NaN", "NULL", ".", "?", "#N/A");
    private static final List<String> ERROR_VALUES =
            List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!");

    private final List<String> texts = new ArrayList<>(USUAL);
    private final List<byte[]> encoded = new ArrayList<>();
    private final boolean[] firstBytes = new boolean[256];
    private final double[] numbers;

    public MissingMarkers(List<String> stated) {
        numbers = new double[stated.size()];
        NumberScanner scanner = new NumberScanner();
        for (int i = 0; i < numbers.length; i++) {
            String marker = stated.get(i).strip();
            texts.add(marker);
            byte[] bytes = marker.getBytes(UTF_8);
            int form = scanner.scan(bytes, 0, bytes.length);
            numbers[i] = form != NumberScanner.TEXT && !NumberScanner.isAmbiguous(form) ? scanner.value() : Double.NaN;
            if (bytes.length != marker.length()) {
                Charset legacy = Charset.forName("windows-1252");
                add(legacy.newEncoder().canEncode(marker) ? marker.getBytes(legacy) : bytes);
            }
        }
        for (String marker : texts) {
            add(marker.getBytes(UTF_8));
        }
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
            return true;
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
        for (String marker : texts) {
            if (marker.equalsIgnoreCase(cell)) {
                return true;
            }
        }
        return cell.isEmpty();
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
