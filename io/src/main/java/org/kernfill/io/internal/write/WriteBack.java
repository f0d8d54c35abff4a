package org.kernfill.io.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.cell.NumberScanner;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.RecordSource;
import org.kernfill.io.internal.text.Records;
import org.kernfill.io.internal.text.Text;

/**
 * Copies a file's own bytes, changing only the cells that are filled and adding cells at the end of each row. A
 * workbook or Parquet is copied as CSV.
 */
public final class WriteBack {
    private static final int FLUSH_BYTES = 1 << 16;

    private final RecordSource source;
    private final boolean typed;
    private final Charset fileCharset;
    private final Layout layout;
    private final byte[] decimalMarks;
    private final Charset cellCharset;
    private final FileNotes notes;

    public WriteBack(RecordSource source, Layout layout, byte[] decimalMarks, FileNotes notes) {
        this.notes = notes;
        this.source = source;
        typed = !(source instanceof Text);
        fileCharset = source instanceof Text text ? text.charset() : UTF_8;
        this.layout = layout;
        this.decimalMarks = decimalMarks;
        cellCharset = source instanceof Text text ? text.cellCharset() : UTF_8;
    }

    public String describe(String format) {
        if (typed) {
            return format;
        }
        boolean commas = false;
        for (byte mark : decimalMarks) {
            commas |= mark == ',';
        }
        return fileCharset.name() + " text, " + layout.describeSeparator() + (commas ? ", decimal commas" : "")
                + (format.isEmpty() ? "" : ", " + format);
    }

    /** What a copy lacks or changes. A copy of delimited text has every byte. */
    public List<Warning> warnings() throws IOException {
        List<Warning> warnings = new ArrayList<>(notes.losses);
        if (typed) {
            warnings.addAll(StoredText.warnings(source, layout, notes));
        }
        return warnings;
    }

    public Copier to(OutputStream out, List<Column> flags, List<String> addedNames) {
        if (!fileCharset.canEncode()) {
            throw new InvalidInputException(
                    "Text cannot be written in the encoding " + fileCharset + "; save the file as UTF-8 first.");
        }
        return new Copier(out, flags, addedNames);
    }

    /** One writing of the file. Nothing reaches the stream before the first rows have been copied without fault. */
    public final class Copier {
        private final OutputStream out;
        private final List<Column> flags;
        private final List<String> addedNames;
        private final byte separator;
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
        private final NumberScanner scanner = new NumberScanner();
        private final @Nullable Writer recoded;
        private byte[] lineEnd = {'\n'};
        private boolean lineOpen;

        private Copier(OutputStream out, List<Column> flags, List<String> addedNames) {
            this.out = out;
            this.flags = flags;
            this.addedNames = addedNames;
            recoded = fileCharset.equals(cellCharset) ? null : new OutputStreamWriter(out, fileCharset);
            if (source instanceof Text text) {
                pending.writeBytes(text.mark());
            }
            // Only a file of one column has no separator.
            byte fresh = decimalMarks[0] == ',' ? (byte) ';' : (byte) ',';
            separator = layout.separator() == Records.NONE ? fresh : layout.separator();
        }

        /** Copies the data rows, and if {@code whole} also the header and whatever is not data. The columns must rise. */
        public void copy(List<FilledCells> columns, boolean whole, @Nullable String draw) throws IOException {
            readTwins(columns);
            int row = 0;
            try (Records records = layout.open(source)) {
                while (records.next()) {
                    records.layOut();
                    if (layout.isData(records)) {
                        copyRow(records, row++, columns, draw);
                    } else if (whole) {
                        copyOther(records);
                    }
                    if (pending.size() > FLUSH_BYTES) {
                        flush();
                    }
                }
            }
        }

        public void flush() throws IOException {
            if (recoded == null) {
                pending.writeTo(out);
            } else {
                recoded.write(pending.toString(UTF_8));
                recoded.flush();
            }
            pending.reset();
            out.flush();
        }

        private void readTwins(List<FilledCells> columns) throws IOException {
            int end = columns.stream()
                    .mapToInt(cells -> cells.wanted.length())
                    .max()
                    .orElse(0);
            try (Records records = layout.open(source)) {
                for (int row = 0; row < end && records.next(); row += layout.isData(records) ? 1 : 0) {
                    for (int i = 0; i < columns.size() && layout.isData(records); i++) {
                        columns.get(i).keepIfWanted(records, row);
                    }
                }
            }
        }

        private void copyRow(Records records, int row, List<FilledCells> columns, @Nullable String draw) {
            if (lineOpen) {
                pending.writeBytes(lineEnd);
            }
            int from = records.recordStart();
            for (FilledCells cells : columns) {
                if (cells.fills(row)) {
                    copyBytes(records, from, records.rawStart(cells.column));
                    byte[] twin = cells.twin(row);
                    if (twin != null) {
                        pending.writeBytes(twin);
                    } else {
                        writeCell(spell(cells, row), false);
                    }
                    from = records.rawEnd(cells.column);
                }
            }
            int last = records.rawEnd(layout.names().size() - 1);
            copyBytes(records, from, last);
            for (Column flag : flags) {
                String label = flag.label(row);
                addCell(label == null ? "NA" : label, false);
            }
            if (draw != null) {
                addCell(draw, false);
            }
            endRecord(records, last);
        }

        private void copyOther(Records records) {
            int from = records.recordStart();
            if (records.line() == layout.headerLine()) {
                int named = layout.names().size() - (layout.rowNames() ? 1 : 0);
                int last = layout.separator() == Records.SPACES ? records.cells() - 1 : named - 1;
                copyBytes(records, from, records.rawEnd(last));
                for (String name : addedNames) {
                    addCell(name, records.isQuoted(last));
                }
                from = records.rawEnd(last);
            }
            endRecord(records, from);
        }

        private void endRecord(Records records, int from) {
            copyBytes(records, from, records.recordEnd());
            byte[] bytes = records.buffer();
            int end = records.recordEnd();
            lineOpen = bytes[end - 1] != '\n' && bytes[end - 1] != '\r';
            if (!lineOpen && records.line() <= layout.firstLine()) {
                boolean pair = end - records.recordStart() > 1 && bytes[end - 2] == '\r';
                lineEnd = pair ? new byte[] {'\r', '\n'} : new byte[] {bytes[end - 1]};
            }
        }

        private String spell(FilledCells cells, int row) {
            String value = cells.spell(row);
            if (!cells.holdsNumbers()) {
                return asText(value);
            }
            boolean comma = decimalMarks[cells.column] == ',' && !typed;
            int point = value.indexOf('.');
            // A fourth decimal keeps 1,234 from being read as thousands.
            boolean groupLike = point > 0 && point == value.length() - 4 && value.indexOf('E') < 0;
            if (groupLike && (comma || separator == ';')) {
                value += "0";
            }
            return comma ? value.replace('.', ',') : value;
        }

        private void addCell(String cell, boolean quote) {
            pending.write(separator);
            writeCell(asText(cell), quote);
        }

        private String asText(String cell) {
            return typed && CsvCells.isFormula(cell, scanner) ? "'" + cell : cell;
        }

        private void writeCell(String cell, boolean quote) {
            boolean needed = quote || CsvCells.needsQuotes(cell, (char) separator);
            pending.writeBytes((needed ? CsvCells.quote(cell) : cell).getBytes(cellCharset));
        }

        private void copyBytes(Records records, int from, int to) {
            pending.write(records.buffer(), from, to - from);
        }
    }
}
