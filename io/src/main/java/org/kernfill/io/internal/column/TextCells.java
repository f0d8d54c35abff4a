package org.kernfill.io.internal.column;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.column.ColumnReader.Declared;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.Records;

/** Collects a column of labels as codes, making a string only once for each distinct cell. */
final class TextCells {
    /** A distinct label, with where it first occurs and how often. */
    static final class Level {
        final String label;
        final int firstLine;
        final int code;
        int count;

        Level(String label, int firstLine, int code) {
            this.label = label;
            this.firstLine = firstLine;
            this.code = code;
        }
    }

    private final ReadContext context;
    private final MissingMarkers missing;

    /** By the bytes of a cell, each as one character, which spares decoding them again. */
    private final Map<String, Level> byBytes = new HashMap<>();

    private final Map<String, Level> byLabel = new HashMap<>();
    private final List<Level> levels = new ArrayList<>();
    private int[] codes;
    private int size;
    private boolean overflowed;
    private @Nullable String problem;

    TextCells(ReadContext context, MissingMarkers missing, int missingBefore) {
        this.missing = missing;
        this.context = context;
        codes = new int[missingBefore + 16];
        Arrays.fill(codes, -1);
        size = missingBefore;
    }

    void addMissing() {
        append(-1);
    }

    void add(Records records, int cell) {
        if (overflowed) {
            size++;
            return;
        }
        String bytes = records.stored(cell) == null
                ? new String(
                        records.buffer(),
                        records.start(cell),
                        records.end(cell) - records.start(cell),
                        StandardCharsets.ISO_8859_1)
                : records.text(cell);
        Level level = byBytes.get(bytes);
        if (level == null) {
            level = levelOf(records.text(cell), records.line());
            if (level != null) {
                byBytes.put(bytes, level);
            }
        }
        if (level != null) {
            level.count++;
        }
        append(level == null ? -1 : level.code);
    }

    /**
     * The factor, with its levels sorted.
     *
     * @param known why these cells were not taken as numbers or dates, if that is known already
     * @param firstStray the first cell that did not fit, which is reported if there are too many levels to judge by
     */
    Column finish(String name, Declared declared, @Nullable String known, @Nullable String firstStray) {
        String cause = known;
        if (known == null && declared == Declared.NOTHING) {
            cause = overflowed ? problem : StrayCells.find(context, levels);
        }
        if (overflowed) {
            cause = cause != null ? cause : firstStray;
            return Origins.unreadable(
                    name,
                    size,
                    "Column " + Quoted.text(name) + " "
                            + (cause != null
                                    ? cause
                                    : "has more than the limit of " + Limits.LEVELS
                                            + " levels; leave it out, or group them")
                            + ".");
        }
        List<String> labels = new ArrayList<>(byLabel.keySet());
        Collections.sort(labels);
        int[] ranks = new int[levels.size()];
        for (Level level : levels) {
            ranks[level.code] = Collections.binarySearch(labels, level.label);
        }
        codes = Arrays.copyOf(codes, size);
        for (int row = 0; row < size; row++) {
            codes[row] = codes[row] < 0 ? -1 : ranks[codes[row]];
        }
        Column column = Column.factor(name, codes, labels);
        String doubt = declared == Declared.STORED_TEXT ? StrayCells.findInStoredText(context, levels) : null;
        if (cause == null && doubt != null) {
            return doubted(
                    column,
                    "Column " + Quoted.text(name) + " is stored as text and so is a factor, although it " + doubt
                            + "; if it is not meant to be one, store it as numbers or dates.");
        }
        String error = declared == Declared.NOTHING ? StrayCells.findError(context, levels) : null;
        if (cause == null && error != null) {
            return doubted(
                    column,
                    "Column " + Quoted.text(name) + " has the spreadsheet error " + error
                            + ", which counts as a level; correct the cell, or mark it as missing with TableReader.withMissing.");
        }
        return cause == null
                ? column
                : Origins.with(
                        column, new ColumnOrigin("Column " + Quoted.text(name) + " " + cause + ".", null, null, null));
    }

    /** The column, with a warning that a fit gives if it uses it as a factor. */
    static Column doubted(Column column, String warning) {
        ColumnOrigin origin = Origins.of(column);
        return Origins.with(column, new ColumnOrigin(origin.problem(), warning, origin.reading(), origin.reread()));
    }

    private @Nullable Level levelOf(String label, int line) {
        if (missing.matches(label)) {
            return null;
        }
        Level level = byLabel.get(label);
        if (level == null) {
            if (levels.size() == Limits.LEVELS) {
                overflow();
                return null;
            }
            level = new Level(label, line, levels.size());
            levels.add(level);
            byLabel.put(label, level);
        }
        return level;
    }

    /** Drops the labels: a column of identifiers or free text is seldom used, and would fill the heap. */
    private void overflow() {
        problem = StrayCells.find(context, levels);
        overflowed = true;
        codes = new int[0];
        levels.clear();
        byLabel.clear();
        byBytes.clear();
    }

    private void append(int code) {
        if (!overflowed) {
            if (size == codes.length) {
                codes = Arrays.copyOf(codes, context.grown(size));
            }
            codes[size] = code;
        }
        size++;
    }
}
