package org.kernfill.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.kernfill.io.internal.layout.FirstRows.Row;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;
import org.kernfill.io.internal.text.Text;

/** Chooses the separator under which the first rows look most like a table. */
public final class LayoutDetector {
    /** In order of preference: a comma turns up inside cells more often than the others do. */
    private static final byte[] SEPARATORS = {'\t', ';', '|', ','};

    private static final int HEAD_BYTES = 1 << 18;

    private LayoutDetector() {}

    public static Layout detect(ReadContext context) throws IOException {
        int skip = Math.max(context.options.skip, 0);
        if (context.notes.hasSchema) {
            return ofSchema(context);
        }
        if (!(context.source instanceof Text text)) {
            return new LayoutCandidate(context, (byte) ',', skip).layout();
        }
        String head = text.head(HEAD_BYTES);
        refuseOtherFormats(head.stripLeading());
        byte declared = declaredSeparator(head);
        skip = Math.max(skip, declared == 0 ? 0 : 1);
        byte given = context.options.separator != 0 ? context.options.separator : declared;
        return (given != 0 ? new LayoutCandidate(context, given, skip) : choose(context, head, skip)).layout();
    }

    private static Layout ofSchema(ReadContext context) throws IOException {
        List<String> names = new ArrayList<>();
        try (Records records = context.source.open((byte) ',', 0, false)) {
            records.next();
            for (int cell = 0; cell < records.cells(); cell++) {
                names.add(records.text(cell));
            }
        }
        return new Layout((byte) ',', 0, 0, 1, names, names.size(), false, false);
    }

    private static LayoutCandidate choose(ReadContext context, String head, int skip) throws IOException {
        LayoutCandidate best = null;
        List<LayoutCandidate> tried = new ArrayList<>();
        for (byte separator : SEPARATORS) {
            if (head.indexOf(separator) >= 0 || head.length() == HEAD_BYTES) {
                LayoutCandidate preview = new LayoutCandidate(context, separator, skip);
                tried.add(preview);
                if (isViable(preview) && (best == null || preview.score() > best.score() + margin(preview, best))) {
                    best = preview;
                }
            }
        }
        if (best != null && best.isRegular() && best.splitsFirstRow() && !splitsDecimals(context, best)) {
            return best;
        }
        LayoutCandidate spaces = new LayoutCandidate(context, Records.SPACES, skip);
        if (spaces.agreement() > 0.5 && isViable(spaces) && (best == null || beats(spaces, best))) {
            best = spaces;
        }
        LayoutCandidate lines = new LayoutCandidate(context, Records.NONE, skip);
        if (best == null) {
            for (LayoutCandidate preview : tried) {
                preview.sample.requireFirstRow();
            }
            // Prefer spaces if they split the header and find mostly numbers, so that a ragged row is reported.
            return spaces.splitsFirstRow() && spaces.valueShare() > 0.5 && !holdsValues(context, lines)
                    ? spaces
                    : lines;
        }
        if (splitsDecimals(context, best) && holdsValues(context, lines)) {
            return lines;
        }
        if (!best.splitsFirstRow() && holdsValues(context, lines)) {
            refuseIfRowNumbers(context, best);
            return lines;
        }
        return best;
    }

    /** Whether the separator gives a table. Spaces that do not split the first row must find numbers below it,
     * since a single column of text holds spaces too. */
    private static boolean isViable(LayoutCandidate preview) {
        double agreement = preview.agreement();
        return preview.splitsFirstRow()
                ? agreement > 0
                : (agreement > 0.5 && preview.valueShare() > 0)
                        || (preview.isRegular() && preview.separator != Records.SPACES);
    }

    /** Spaces occur inside cells, so they must do clearly better than a proper separator. */
    private static boolean beats(LayoutCandidate spaces, LayoutCandidate other) {
        if (other.isRegular() && other.titles() == 0 && other.splitsFirstRow() && other.hasNames()) {
            return false;
        }
        boolean alignedByTabs = other.separator == '\t' && other.agreement() < 1 && spaces.agreement() == 1;
        return spaces.score() > other.score() + (alignedByTabs ? 0 : margin(spaces, other));
    }

    /** A preferred separator that finds a sound header gives way only to a clearly better one. */
    private static double margin(LayoutCandidate challenger, LayoutCandidate preferred) {
        boolean sound = preferred.hasNames() && (preferred.splitsFirstRow() || preferred.valueShare() > 0);
        return sound && preferred.titles() <= challenger.titles() ? 0.15 : 0;
    }

    private static boolean splitsDecimals(ReadContext context, LayoutCandidate preview) {
        return context.options.decimal == ',' && preview.separator == ',' && !context.options.header;
    }

    /** Whether most whole lines below the first, the second among them, are one number or date each. */
    private static boolean holdsValues(ReadContext context, LayoutCandidate lines) {
        List<Row> rows = lines.rows;
        int first = context.options.header ? 1 : 0;
        int values = 0;
        for (int i = first; i < rows.size(); i++) {
            values += rows.get(i).isAllText() ? 0 : 1;
        }
        return rows.size() > first && !rows.get(first).isAllText() && 2 * values > rows.size() - first;
    }

    /** The lines 1,5 and 2,7 under one name are either decimals or R's row names before whole numbers. */
    private static void refuseIfRowNumbers(ReadContext context, LayoutCandidate split) {
        List<Row> rows = split.rows;
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).width() != 2 || !rows.get(i).cells().get(0).equals(Integer.toString(i))) {
                return;
            }
        }
        if (context.options.decimal == 0) {
            throw new BadFile("line " + rows.get(1).line() + " may be one number, or a row's name and a number;"
                    + " say which with TableReader.withDecimal or with TableReader.withSeparator");
        }
    }

    /** The separator in a first line such as {@code sep=;}, which Excel honours; 0 if there is none. */
    private static byte declaredSeparator(String head) {
        int at = head.startsWith("\"") ? 1 : 0;
        if (!head.regionMatches(true, at, "sep=", 0, 4) || head.length() <= at + 4) {
            return 0;
        }
        char separator = head.charAt(at + 4);
        return Records.canSeparate(separator) ? (byte) separator : 0;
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
