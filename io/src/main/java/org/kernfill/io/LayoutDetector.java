package org.kernfill.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.kernfill.io.FirstRows.Row;

/** Chooses the separator under which the first rows look most like a table. */
final class LayoutDetector {
    /** In order of preference: a comma turns up inside cells more often than the others do. */
    private static final byte[] SEPARATORS = {'\t', ';', '|', ','};

    private static final int HEAD_BYTES = 1 << 18;

    private LayoutDetector() {}

    static Layout detect(Reading reading) throws IOException {
        int skip = Math.max(reading.options.skip, 0);
        if (reading.text.isTyped()) {
            return new Preview(reading, (byte) ',', skip).layout();
        }
        String head = new String(reading.text.head(HEAD_BYTES), ISO_8859_1);
        refuseOtherFormats(head.stripLeading());
        byte declared = declaredSeparator(head);
        skip = Math.max(skip, declared == 0 ? 0 : 1);
        byte given = reading.options.separator != 0 ? reading.options.separator : declared;
        return (given != 0 ? new Preview(reading, given, skip) : choose(reading, head, skip)).layout();
    }

    private static Preview choose(Reading reading, String head, int skip) throws IOException {
        Preview best = null;
        List<Preview> tried = new ArrayList<>();
        for (byte separator : SEPARATORS) {
            if (head.indexOf(separator) >= 0 || head.length() == HEAD_BYTES) {
                Preview preview = new Preview(reading, separator, skip);
                tried.add(preview);
                if (isViable(preview) && (best == null || preview.score() > best.score() + margin(preview, best))) {
                    best = preview;
                }
            }
        }
        if (best != null && best.isRegular() && best.splitsFirstRow() && !splitsDecimals(reading, best)) {
            return best;
        }
        Preview spaces = new Preview(reading, Records.SPACES, skip);
        if (spaces.agreement() > 0.5 && isViable(spaces) && (best == null || beats(spaces, best))) {
            best = spaces;
        }
        Preview lines = new Preview(reading, Records.NONE, skip);
        if (best == null) {
            for (Preview preview : tried) {
                preview.sample().requireFirstRow();
            }
            // A short ragged table is still one; its first row tells it from a name with a space above one column.
            return spaces.splitsFirstRow() && spaces.valueShare() > 0.5 && !holdsValues(reading, lines)
                    ? spaces
                    : lines;
        }
        if (splitsDecimals(reading, best) && holdsValues(reading, lines)) {
            return lines;
        }
        if (!best.splitsFirstRow() && holdsValues(reading, lines)) {
            refuseIfCounted(reading, best);
            return lines;
        }
        return best;
    }

    /** Below a first row that it does not split, spaces must find numbers: one column of text may hold them too. */
    private static boolean isViable(Preview preview) {
        double agreement = preview.agreement();
        return preview.splitsFirstRow()
                ? agreement > 0
                : (agreement > 0.5 && preview.valueShare() > 0)
                        || (preview.isRegular() && preview.separator() != Records.SPACES);
    }

    /** Spaces occur inside cells, so they must do clearly better than a proper separator. */
    private static boolean beats(Preview spaces, Preview other) {
        if (other.isRegular() && other.titles() == 0 && other.splitsFirstRow() && other.hasNames()) {
            return false;
        }
        boolean alignedByTabs = other.separator() == '\t' && other.agreement() < 1 && spaces.agreement() == 1;
        return spaces.score() > other.score() + (alignedByTabs ? 0 : margin(spaces, other));
    }

    /** A preferred separator that finds a sound header gives way only to a clearly better one. */
    private static double margin(Preview challenger, Preview preferred) {
        boolean sound = preferred.hasNames() && (preferred.splitsFirstRow() || preferred.valueShare() > 0);
        return sound && preferred.titles() <= challenger.titles() ? 0.15 : 0;
    }

    private static boolean splitsDecimals(Reading reading, Preview preview) {
        return reading.options.decimal == ',' && preview.separator() == ',' && !reading.options.header;
    }

    /** Whether most whole lines below the first, the second among them, are one number or date each. */
    private static boolean holdsValues(Reading reading, Preview lines) {
        List<Row> rows = lines.rows();
        int first = reading.options.header ? 1 : 0;
        int values = 0;
        for (int i = first; i < rows.size(); i++) {
            values += rows.get(i).isAllText() ? 0 : 1;
        }
        return rows.size() > first && !rows.get(first).isAllText() && 2 * values > rows.size() - first;
    }

    /** The lines 1,5 and 2,7 under one name are either decimals or R's row names before whole numbers. */
    private static void refuseIfCounted(Reading reading, Preview split) {
        List<Row> rows = split.rows();
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).width() != 2 || !rows.get(i).cells().get(0).equals(Integer.toString(i))) {
                return;
            }
        }
        if (reading.options.decimal == 0) {
            throw new BadFile("line " + rows.get(1).line() + " may be one number, or a row's name and a number;"
                    + " say which with --decimal or with --separator");
        }
    }

    /** The separator in a first line such as {@code sep=;}, which Excel honours; 0 if there is none. */
    private static byte declaredSeparator(String head) {
        int at = head.startsWith("\"") ? 1 : 0;
        if (!head.regionMatches(true, at, "sep=", 0, 4) || head.length() <= at + 4) {
            return 0;
        }
        char separator = head.charAt(at + 4);
        return TableReader.canSeparate(separator) ? (byte) separator : 0;
    }

    private static void refuseOtherFormats(String head) {
        for (String markup : List.of("<?xml", "<!doctype", "<html", "<table")) {
            if (head.regionMatches(true, 0, markup, 0, markup.length())) {
                throw new BadFile("it is HTML or XML, not a table; save the data as CSV");
            }
        }
        for (String json : List.of("{\"", "[{", "[\n", "{\n", "[\r", "{\r")) {
            if (head.startsWith(json)) {
                throw new BadFile("it is JSON, not a table; save the data as CSV");
            }
        }
    }
}
