package org.kernfill.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.cell.DateScanner;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.source.Limits;

/** The records, options, scanners and warnings that all columns share during one read. Not thread-safe. */
public final class ReadContext {
    public final RecordSource source;
    public final ReadOptions options;
    public final List<Warning> warnings;
    public final FileNotes notes;
    public final MissingMarkers missing;
    public final MissingMarkers missingInStoredText;
    public final MissingMarkers missingAmongValues;
    public final NumberScanner numbers = new NumberScanner();
    public final DateScanner dates;

    /** Whether some cell is like 1.234, so that a stated decimal mark may be meant for it. */
    public boolean hasAmbiguousMarks;

    /** Whether some cell is like 01/02/2024, so that a stated order may be meant for it. */
    public boolean hasAmbiguousDates;

    private long expectedRows;

    public ReadContext(RecordSource source, ReadOptions options, FileNotes notes) {
        this.source = source;
        this.options = options;
        warnings = new ArrayList<>(notes.warnings);
        this.notes = notes;
        missing = MissingMarkers.inText(options.missing, options.notMissing);
        missingInStoredText = MissingMarkers.inStoredText(options.missing);
        missingAmongValues = MissingMarkers.amongValues(options.missing, options.notMissing);
        dates = new DateScanner(options.century == 0 ? DateScanner.USUAL_CENTURY : options.century);
    }

    /** Whether a cell is a number or a date, which a column's name seldom is. */
    public boolean isValue(String cell) {
        return numbers.scan(cell) != NumberScanner.TEXT || dates.scan(cell);
    }

    /** Guesses the number of rows from the length of the first ones. */
    public void expectRowsOf(double bytes) {
        expectedRows = source instanceof Text text ? (long) (1.02 * (double) text.size() / bytes) : 0;
    }

    /** The new length of an array that is full. Heading for the expected length spares most of the copying. */
    public int grown(int length) {
        long next = expectedRows > length ? Math.min(expectedRows, 16L * length) : length + length / 2;
        return (int) Math.min(Math.max(next, length + length / 8), Limits.LINES);
    }

    public void warn(Warning warning) {
        warnings.add(warning);
    }

    public String rowWord() {
        return source instanceof Text ? "line" : "row";
    }

    /** Such as "'1O' in line 9". */
    public String describe(String cell, int line) {
        return Quoted.text(cell) + " in " + rowWord() + " " + line;
    }
}
