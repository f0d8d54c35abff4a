package org.kernfill.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Limits;

/**
 * Splits text into records and cells, as ranges of one reused buffer. The CSV libraries make a string of each cell and
 * forget how it was written; this keeps every byte's place, which writing a file back verbatim needs.
 */
final class DelimitedRecords extends Records {
    private static final int INCOMPLETE = -1;

    private final InputStream in;
    private final byte separator;
    private final boolean comments;
    private int limit;
    private boolean exhausted;
    private int innerLines = -1;

    /**
     * Starts before the first record.
     *
     * @param comments whether a line that starts with # may be a comment, whose quotes end with the line
     */
    DelimitedRecords(InputStream in, Charset charset, byte separator, int skippedLines, boolean comments) {
        super(charset, skippedLines);
        this.in = in;
        this.separator = separator;
        this.comments = comments;
    }

    @Override
    public boolean next() throws IOException {
        line += innerLines + 1;
        if (line > Limits.LINES) {
            throw new BadFile("it has more than the limit of " + Limits.LINES + " lines; split it");
        }
        recordStart = recordEnd;
        while (recordStart < limit || !exhausted) {
            if (recordStart < limit && split()) {
                return true;
            }
            refill();
        }
        return false;
    }

    @Override
    public String where() {
        return "line " + line;
    }

    /** A quoted cell's text comes without its escapes. */
    @Override
    public String text(int cell) {
        String text = super.text(cell);
        if (!isQuoted(cell) || text.indexOf('"') < 0) {
            return text;
        }
        String rest = text.replace("\"\"", "");
        return rest.indexOf('"') < 0 ? text.replace("\"\"", "\"") : text.replace("\\\"", "\"");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void refill() throws IOException {
        limit -= recordStart;
        System.arraycopy(buffer, recordStart, buffer, 0, limit);
        recordStart = 0;
        if (limit > Limits.ROW_BYTES) {
            throw new BadFile(where() + " is longer than the limit of 16 MB; check that the file is a table");
        }
        if (limit > buffer.length / 2) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        limit += in.readNBytes(buffer, limit, buffer.length - limit);
        exhausted = limit < buffer.length;
    }

    /** Splits the record at {@code recordStart}, unless the buffer ends within it. */
    private boolean split() {
        cells = 0;
        innerLines = 0;
        int at = skipPadding(recordStart);
        startsWithHash = comments && at < limit && buffer[at] == '#' && !MissingMarkers.isErrorValue(buffer, at, limit);
        if (separator != SPACES) {
            at = recordStart;
        }
        while (true) {
            at = cell(at);
            if (at == INCOMPLETE) {
                return false;
            }
            int next = separator == SPACES ? skipPadding(at) : at;
            if (next + 1 >= limit && !exhausted) {
                return false;
            }
            if (next == limit || isLineEnd(buffer[next])) {
                boolean pair = next + 1 < limit && buffer[next] == '\r' && buffer[next + 1] == '\n';
                recordEnd = Math.min(limit, next + (pair ? 2 : 1));
                return true;
            }
            at = separator == SPACES ? next : next + 1;
        }
    }

    /** Records the cell at {@code from} and gives its end. */
    private int cell(int from) {
        int first = skipPadding(from);
        int plainFrom = first;
        if (first < limit && buffer[first] == '"') {
            int linesBefore = innerLines;
            int close = closingQuote(first);
            if (close == INCOMPLETE) {
                return INCOMPLETE;
            }
            if (close > first) {
                int after = separator == SPACES ? close + 1 : skipPadding(close + 1);
                if (endsCell(after)) {
                    return add(from, after, first + 1, close, true);
                }
                if (innerLines > linesBefore) {
                    throw unclosedQuote();
                }
                plainFrom = close;
            }
        }
        int stop = plainEnd(plainFrom);
        return add(from, stop, first, stop, false);
    }

    private int plainEnd(int from) {
        byte[] bytes = buffer;
        byte mark = separator;
        byte other = mark == SPACES ? (byte) '\t' : mark;
        int at = from;
        for (int stop = limit; at < stop; at++) {
            byte b = bytes[at];
            if (b == mark || (b <= '\r' && (b == '\n' || b == '\r' || b == other))) {
                break;
            }
        }
        return at;
    }

    /** Where the quote closes, or {@code open} itself if it is an ordinary character in a line that is skipped. */
    private int closingQuote(int open) {
        boolean oneLine = startsWithHash || line <= skippedLines;
        boolean backslashes = false;
        for (int at = open + 1; at < limit; at++) {
            byte b = buffer[at];
            if (b == '"') {
                if (at + 1 == limit && !exhausted) {
                    return INCOMPLETE;
                }
                boolean doubled = at + 1 < limit && buffer[at + 1] == '"';
                // R's write.table writes a quote inside a cell as \".
                if (buffer[at - 1] == '\\' && (backslashes || (!doubled && !endsCell(at + 1)))) {
                    backslashes = true;
                } else if (doubled) {
                    at++;
                } else {
                    return at;
                }
            } else if (isLineEnd(b)) {
                if (oneLine) {
                    return open;
                }
                innerLines += b == '\n' && buffer[at - 1] == '\r' ? 0 : 1;
            }
        }
        if (!exhausted && limit - open <= Limits.CELL_BYTES) {
            return INCOMPLETE;
        }
        if (oneLine) {
            return open;
        }
        throw innerLines > 0 || exhausted ? unclosedQuote() : cellTooLong();
    }

    private int skipPadding(int from) {
        int at = from;
        while (at < limit && (buffer[at] == ' ' || (buffer[at] == '\t' && separator != '\t'))) {
            at++;
        }
        return at;
    }

    private boolean endsCell(int at) {
        return at == limit
                || buffer[at] == separator
                || isLineEnd(buffer[at])
                || (separator == SPACES && buffer[at] == '\t');
    }

    private static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }

    private BadFile unclosedQuote() {
        return new BadFile(where() + " opens a quote (\") that is not closed at the end of a cell; close or remove it");
    }
}
