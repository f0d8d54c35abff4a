package org.kernfill.io;

import java.util.ArrayList;
import java.util.List;

/** The tools and findings that all columns share during one read. Not thread-safe. */
final class Reading {
    final Text text;
    final Options options;
    final CellDecoder decoder;
    final MissingMarkers missing;
    final NumberScanner numbers = new NumberScanner();
    final DateScanner dates = new DateScanner();
    final List<String> warnings = new ArrayList<>();

    Reading(Text text, Options options) {
        this.text = text;
        this.options = options;
        decoder = new CellDecoder(text);
        missing = new MissingMarkers(options.missing);
    }

    String cell(Records records, int cell) {
        String content = decoder.decode(records.buffer(), records.start(cell), records.end(cell));
        return records.isQuoted(cell) ? Records.unescape(content) : content;
    }

    /** Whether a cell is a number or a date, which a column's name seldom is. */
    boolean isValue(String cell) {
        return numbers.scan(cell) != NumberScanner.TEXT || dates.scan(cell);
    }

    String rowWord() {
        return text.isTyped() ? "row" : "line";
    }

    /** Such as "'1O' in line 9". */
    String describe(String cell, int line) {
        return BadFile.quote(cell) + " in " + rowWord() + " " + text.numberOf(line);
    }
}
