package org.kernfill.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.io.internal.cell.DateScanner;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.source.BadFile;

/** The text, options, scanners and warnings that all columns share during one read. Not thread-safe. */
public final class ReadContext {
    public final Text text;
    public final ReadOptions options;
    public final CellDecoder decoder;
    public final MissingMarkers missing;
    public final NumberScanner numbers = new NumberScanner();
    public final DateScanner dates = new DateScanner();
    public final List<String> warnings = new ArrayList<>();

    public ReadContext(Text text, ReadOptions options) {
        this.text = text;
        this.options = options;
        decoder = new CellDecoder(text);
        missing = new MissingMarkers(options.missing);
    }

    public String cell(Records records, int cell) {
        String content = decoder.decode(records.buffer(), records.start(cell), records.end(cell));
        return records.isQuoted(cell) ? Records.unescape(content) : content;
    }

    /** Whether a cell is a number or a date, which a column's name seldom is. */
    public boolean isValue(String cell) {
        return numbers.scan(cell) != NumberScanner.TEXT || dates.scan(cell);
    }

    public String rowWord() {
        return text.isTyped() ? "row" : "line";
    }

    /** Such as "'1O' in line 9". */
    public String describe(String cell, int line) {
        return BadFile.quote(cell) + " in " + rowWord() + " " + text.numberOf(line);
    }
}
