package org.kernfill.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Limits;

/** A file's records, one at a time. A cell is text, as a range of one reused buffer, or a value with a type. */
public abstract class Records implements Closeable {
    /** The separator that stands for runs of spaces and tabs. */
    public static final byte SPACES = ' ';

    /** The separator of a file with one column. */
    public static final byte NONE = '\n';

    final int skippedLines;
    private final Charset charset;
    byte[] buffer = new byte[1 << 16];
    int recordStart;
    int recordEnd;
    int line = 1;
    int cells;
    boolean startsWithHash;

    /** For each cell, where it lies between the separators, and where its content lies within spaces and quotes. */
    int[] rawStart = new int[16];

    int[] rawEnd = new int[16];
    private int[] start = new int[16];
    private int[] end = new int[16];
    private boolean[] quoted = new boolean[16];

    Records(Charset charset, int skippedLines) {
        this.charset = charset;
        this.skippedLines = skippedLines;
    }

    public abstract boolean next() throws IOException;

    /** Where a person finds the record, such as "line 9". */
    public abstract String where();

    /** A cell that the file stores with a type, as {@link StoredRecords#add} lists them; null for text. */
    public @Nullable Object stored(int cell) {
        return null;
    }

    /** Makes the raw ranges of the buffer hold the record as delimited text, for a copy of the file. */
    public void layOut() {}

    public boolean isEmpty(int cell) {
        return start[cell] == end[cell];
    }

    /** The cell with composed accents, plain spaces, and nothing blank at either end. */
    public String text(int cell) {
        int from = start[cell];
        int to = end[cell];
        boolean ascii = true;
        for (int i = from; i < to; i++) {
            ascii &= buffer[i] >= 0;
        }
        if (ascii) {
            return new String(buffer, from, to - from, ISO_8859_1);
        }
        StringBuilder tidy = new StringBuilder();
        try {
            CharBuffer decoded = charset.newDecoder().decode(ByteBuffer.wrap(buffer, from, to - from));
            while (decoded.hasRemaining()) {
                char c = decoded.get();
                if (c != '\uFEFF' && c != '\u200B') {
                    tidy.append(Character.isSpaceChar(c) ? ' ' : c);
                }
            }
        } catch (CharacterCodingException invalid) {
            throw new BadFile("the cell " + Quoted.text(new String(buffer, from, to - from, charset)) + " in "
                    + where() + " is not valid " + charset.name()
                    + "; name the file's encoding with TableReader.withEncoding");
        }
        return Normalizer.normalize(tidy, Normalizer.Form.NFC).strip();
    }

    public byte[] buffer() {
        return buffer;
    }

    /** The line on which the record starts, or its row, from 1. */
    public int line() {
        return line;
    }

    public int cells() {
        return cells;
    }

    public int start(int cell) {
        return start[cell];
    }

    public int end(int cell) {
        return end[cell];
    }

    public int rawStart(int cell) {
        return rawStart[cell];
    }

    public int rawEnd(int cell) {
        return rawEnd[cell];
    }

    public int recordStart() {
        return recordStart;
    }

    /** Just after the line end. */
    public int recordEnd() {
        return recordEnd;
    }

    public boolean isQuoted(int cell) {
        return quoted[cell];
    }

    /** Whether the record starts with a # that is not part of a spreadsheet's error value. */
    public boolean startsWithHash() {
        return startsWithHash;
    }

    /** Whether the record is one of the skipped lines, or has nothing in any cell and so is no row. */
    public boolean isBlank() {
        for (int cell = 0; cell < cells && line > skippedLines; cell++) {
            if (!isEmpty(cell)) {
                return false;
            }
        }
        return true;
    }

    public static boolean canSeparate(char c) {
        return c == '\t' || (c >= ' ' && c < 127 && c != '"' && !Character.isLetterOrDigit(c));
    }

    final int add(int rawFrom, int rawTo, int from, int to, boolean inQuotes) {
        if (cells == start.length) {
            grow();
        }
        if (cells == Limits.COLUMNS) {
            throw new BadFile(where() + " has more than the limit of " + Limits.COLUMNS
                    + " columns; keep only those you need, with one row for each case");
        }
        if (to - from > Limits.CELL_BYTES) {
            throw cellTooLong();
        }
        int first = from;
        int last = to;
        while (last > first && isBlank(buffer[last - 1])) {
            last--;
        }
        while (first < last && isBlank(buffer[first])) {
            first++;
        }
        rawStart[cells] = rawFrom;
        rawEnd[cells] = rawTo;
        start[cells] = first;
        end[cells] = last;
        quoted[cells++] = inQuotes;
        return rawTo;
    }

    private void grow() {
        rawStart = Arrays.copyOf(rawStart, 2 * cells);
        rawEnd = Arrays.copyOf(rawEnd, 2 * cells);
        start = Arrays.copyOf(start, 2 * cells);
        end = Arrays.copyOf(end, 2 * cells);
        quoted = Arrays.copyOf(quoted, 2 * cells);
    }

    private static boolean isBlank(byte b) {
        return b >= 0 && b <= ' ';
    }

    final BadFile cellTooLong() {
        return new BadFile(where() + " has a cell longer than the limit of 1 MB; check that the file is a table");
    }
}
