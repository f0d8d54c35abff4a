package org.kernfill.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.cell.FieldOrder;
import org.kernfill.io.internal.cell.MissingMarkers;
import org.kernfill.io.internal.column.TableParser;
import org.kernfill.io.internal.format.OpenedFile;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.layout.LayoutDetector;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.StoredBytes;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.ReadOptions;
import org.kernfill.io.internal.text.Records;
import org.kernfill.io.internal.write.WriteBack;

/**
 * Reads a table from delimited text, gzip, zip, xlsx or Parquet, told apart by content. A reader is immutable and
 * thread-safe.
 *
 * <pre>{@code
 * Table data = TableReader.standard().read(Path.of("airquality.csv")).table();
 * }</pre>
 *
 * <p>The encoding, separator, header row, decimal mark and order of dates are detected, and each {@code with} method
 * overrides one of those. What the file leaves ambiguous is refused, not guessed; a fault in one column is refused only
 * when that column is used.
 */
public final class TableReader {
    private final ReadOptions options;

    private TableReader(ReadOptions options) {
        this.options = options;
    }

    /** A reader that detects everything. */
    public static TableReader standard() {
        return new TableReader(new ReadOptions());
    }

    /** The text's encoding, by any name that Java knows, such as "windows-1251". */
    public TableReader withEncoding(String name) {
        try {
            Charset charset = Charset.forName(name);
            return with(changed -> changed.encoding = charset);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException("The encoding " + Quoted.text(name)
                    + " is unknown; expected a name such as UTF-8, UTF-16 or windows-1252.");
        }
    }

    /** The character between cells; a space stands for runs of spaces and tabs. */
    public TableReader withSeparator(char separator) {
        if (!Records.canSeparate(separator)) {
            throw new InvalidInputException("The separator is " + Quoted.text(String.valueOf(separator))
                    + "; expected a tab, a space, or an ASCII symbol other than a quote.");
        }
        return with(changed -> changed.separator = (byte) separator);
    }

    /** The decimal mark, a point or a comma; the other one may set off thousands. */
    public TableReader withDecimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException(
                    "The decimal mark is " + Quoted.text(String.valueOf(mark)) + "; expected a point or a comma.");
        }
        return with(changed -> changed.decimal = (byte) mark);
    }

    /** Cells that mean "missing", beside an empty one, NA, N/A, NaN, NULL, #N/A, a dot and a ?. */
    public TableReader withMissing(String... markers) {
        return with(changed -> changed.missing = joined(options.missing, markers));
    }

    /**
     * Turns usual markers of a missing cell off, so that NA can be Namibia. In a column of numbers or dates, NA and the
     * others that {@link #withMissing} lists stay missing, since they cannot be values there.
     */
    public TableReader withoutMissing(String... markers) {
        for (String marker : markers) {
            if (!MissingMarkers.isBuiltIn(marker.strip())) {
                throw new InvalidInputException("The marker to turn off is " + Quoted.text(marker)
                        + "; expected one of NA, N/A, NaN, NULL, #N/A, ., ?, .., :, <NA>, #NULL! or .a to .z.");
            }
        }
        return with(changed -> changed.notMissing = joined(options.notMissing, markers));
    }

    /** Columns to read as labels, whatever they look like, so that the codes 250.0 and 250.00 stay apart. */
    public TableReader withText(String... columns) {
        return with(changed -> changed.textColumns = joined(options.textColumns, columns));
    }

    /** The first of the hundred years in which two-digit years fall, such as 1900 or 1930; by default 1969. */
    public TableReader withCentury(int firstYear) {
        if (firstYear < 1000 || firstYear > 9900) {
            throw new InvalidInputException(
                    "The century starts in " + firstYear + "; expected a year from 1000 to 9900, such as 1900.");
        }
        return with(changed -> changed.century = firstYear);
    }

    /** How to read dates such as 01/02/2024. */
    public TableReader withDateOrder(DateOrder order) {
        return with(changed -> changed.dateOrder = FieldOrder.valueOf(order.name()));
    }

    /** A workbook's sheet, by name or by number from 1; by default the first with a table. */
    public TableReader withSheet(String nameOrNumber) {
        return with(changed -> changed.sheet = nameOrNumber);
    }

    /** The number of lines above the table, which replaces the search for titles. */
    public TableReader withSkip(int lines) {
        if (lines < 0) {
            throw new InvalidInputException("The number of lines to skip is " + lines + "; expected 0 or more.");
        }
        return with(changed -> changed.skip = lines);
    }

    /** Whether the first row names the columns; if not, they are V1, V2 and so on. */
    public TableReader withHeader(boolean header) {
        return with(changed -> changed.header = header);
    }

    /**
     * Reads a file, or a folder of Parquet parts. A large one is not held in memory, and is opened again if it is written back.
     *
     * @throws InvalidInputException if the file is absent, unreadable or no table
     */
    public TableFile read(Path file) {
        try {
            FileNotes notes = new FileNotes();
            return read(OpenedFile.open(file, options, notes), notes, file.toString());
        } catch (IOException | BadFile failure) {
            throw refusal(file.toString(), failure);
        }
    }

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param name what messages call the stream
     * @throws InvalidInputException if the stream fails or holds no table
     */
    public TableFile read(InputStream in, String name) {
        try {
            FileNotes notes = new FileNotes();
            return read(OpenedFile.open(StoredBytes.of(in), options, notes), notes, name);
        } catch (IOException | BadFile failure) {
            throw refusal(name, failure);
        }
    }

    static InvalidInputException refusal(String name, Exception failure) {
        String cause = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            cause = "there is no such file; check the name and the folder";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission is denied";
        } else if (failure instanceof CharacterCodingException) {
            cause =
                    "it is cut short, or is not valid text in its encoding; name the right one with TableReader.withEncoding";
        }
        // A full stop would spoil a line of code that is there to be copied.
        String end = String.valueOf(cause).contains(" with: ") ? "" : ".";
        return new InvalidInputException("Cannot read " + name + ": " + cause + end);
    }

    private TableFile read(OpenedFile file, FileNotes notes, String name) throws IOException {
        ReadContext context = new ReadContext(file.records(), options, notes);
        Layout layout = LayoutDetector.detect(context);
        TableParser parser = new TableParser(context, layout);
        Table table = parser.parse();
        WriteBack writeBack = new WriteBack(file.records(), layout, parser.decimalMarks(), notes);
        return new TableFile(name, table, context.warnings, file.format(), writeBack);
    }

    private TableReader with(Consumer<ReadOptions> change) {
        ReadOptions changed = options.copy();
        change.accept(changed);
        return new TableReader(changed);
    }

    private static List<String> joined(List<String> earlier, String[] more) {
        List<String> all = new ArrayList<>(earlier);
        for (String text : more) {
            all.add(text.strip());
        }
        return List.copyOf(all);
    }
}
