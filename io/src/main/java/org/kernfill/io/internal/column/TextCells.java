package org.kernfill.io.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.column.ColumnReader.Declared;
import org.kernfill.io.internal.source.BadFile;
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

    /** A cell's bytes. Being comparable keeps look-ups quick even when hashes collide. */
    private static final class Key implements Comparable<Key> {
        private byte[] bytes = {};
        private int from;
        private int to;

        Key set(byte[] source, int start, int end) {
            bytes = source;
            from = start;
            to = end;
            return this;
        }

        Key copy() {
            return new Key().set(Arrays.copyOfRange(bytes, from, to), 0, to - from);
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int i = from; i < to; i++) {
                hash = 31 * hash + bytes[i];
            }
            return hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && Arrays.equals(bytes, from, to, key.bytes, key.from, key.to);
        }

        @Override
        public int compareTo(Key other) {
            return Arrays.compare(bytes, from, to, other.bytes, other.from, other.to);
        }
    }

    private final ReadContext context;
    private final MissingMarkers missing;
    private final Key probe = new Key();
    private final Map<Key, Level> byBytes = new HashMap<>();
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
        boolean isText = records.stored(cell) == null;
        Level level = overflowed || !isText
                ? null
                : byBytes.get(probe.set(records.buffer(), records.start(cell), records.end(cell)));
        if (level == null && !overflowed) {
            level = levelOf(records.text(cell), records.line());
            if (level != null && isText) {
                byBytes.put(probe.copy(), level);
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
                    "Column " + BadFile.quote(name) + " "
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
                    "Column " + BadFile.quote(name) + " is stored as text and so is a factor, although it " + doubt
                            + "; if it is not meant to be one, store it as numbers or dates.");
        }
        String error = declared == Declared.NOTHING ? StrayCells.findError(context, levels) : null;
        if (cause == null && error != null) {
            return doubted(
                    column,
                    "Column " + BadFile.quote(name) + " has the spreadsheet error " + error
                            + ", which counts as a level; correct the cell, or mark it as missing with TableReader.withMissing.");
        }
        return cause == null
                ? column
                : Origins.with(
                        column,
                        new ColumnOrigin("Column " + BadFile.quote(name) + " " + cause + ".", null, null, null));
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
