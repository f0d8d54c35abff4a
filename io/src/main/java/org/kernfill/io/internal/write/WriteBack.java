package org.kernfill.io.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.io.internal.cell.CsvCells;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.Records;
import org.kernfill.io.internal.text.Text;

/** Copies a file's own bytes, changing only the cells that are filled and adding cells at the end of each row. */
public final class WriteBack {
    private static final int FLUSH_BYTES = 1 << 16;

    private record Cell(int row, int column) {}

    private final Text text;
    private final Layout layout;
    private final byte[] decimalMarks;
    private final Charset cellCharset;
    private final FileNotes notes;

    public WriteBack(Text text, Layout layout, byte[] decimalMarks, Charset cellCharset, FileNotes notes) {
        this.notes = notes;
        this.text = text;
        this.layout = layout;
        this.decimalMarks = decimalMarks;
        this.cellCharset = cellCharset;
    }

    public String describe(String format) {
        if (text.isTyped()) {
            return format;
        }
        boolean commas = false;
        for (byte mark : decimalMarks) {
            commas |= mark == ',';
        }
        return fileCharset().name() + " text, " + layout.describeSeparator() + (commas ? ", decimal commas" : "")
                + (format.isEmpty() ? "" : ", " + format);
    }

    /** What a copy lacks or changes. A copy of delimited text has every byte. */
    public List<Warning> warnings() throws IOException {
        List<Warning> warnings = new ArrayList<>(notes.losses);
        if (text.isTyped()) {
            warnings.addAll(new StoredText().warnings(text, layout, notes));
        }
        return warnings;
    }

    public Copier to(OutputStream out, List<Column> flags, List<String> addedNames) {
        if (!fileCharset().canEncode()) {
            throw new InvalidInputException(
                    "Text cannot be written in the encoding " + fileCharset() + "; save the file as UTF-8 first.");
        }
        return new Copier(out, flags, addedNames);
    }

    private Charset fileCharset() {
        Charset known = text.charset();
        return known == null ? cellCharset : known;
    }

    /** One writing of the file. Nothing reaches the stream before the first rows have been copied without fault. */
    public final class Copier {
        private final OutputStream out;
        private final List<Column> flags;
        private final List<String> addedNames;
        private final byte separator;
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
        private final StoredText storedText = new StoredText();
        private byte[] lineEnd = {'\n'};
        private boolean lineOpen;
        private boolean started;

        private Copier(OutputStream out, List<Column> flags, List<String> addedNames) {
            this.out = out;
            this.flags = flags;
            this.addedNames = addedNames;
            // Only a file of one column has no separator.
            byte fresh = decimalMarks[0] == ',' ? (byte) ';' : (byte) ',';
            separator = layout.separator() == Records.NONE ? fresh : layout.separator();
        }

        /** Copies the data rows, and if {@code whole} also the header and whatever is not data. The columns must rise. */
        public void copy(List<FilledCells> columns, boolean whole, @Nullable String draw) throws IOException {
            Map<Cell, byte[]> twins = readTwins(columns);
            int row = 0;
            try (Records records = layout.open(text)) {
                while (records.next()) {
                    if (layout.isData(records)) {
                        copyRow(records, row++, columns, twins, draw);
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
            if (!started) {
                text.writeMark(out);
                started = true;
            }
            if (text.isRecoded()) {
                out.write(pending.toString(UTF_8).getBytes(fileCharset()));
            } else {
                pending.writeTo(out);
            }
            pending.reset();
            out.flush();
        }

        /** The bytes of the cells that are copied into gaps. */
        private Map<Cell, byte[]> readTwins(List<FilledCells> columns) throws IOException {
            Map<Cell, byte[]> twins = new HashMap<>();
            List<BitSet> wanted = columns.stream().map(FilledCells::twins).toList();
            int end = wanted.stream().mapToInt(BitSet::length).max().orElse(0);
            ByteArrayOutputStream cell = new ByteArrayOutputStream();
            try (Records records = layout.open(text)) {
                for (int row = 0; row < end && records.next(); row += layout.isData(records) ? 1 : 0) {
                    for (int i = 0; i < columns.size() && layout.isData(records); i++) {
                        if (wanted.get(i).get(row)) {
                            int column = columns.get(i).column();
                            cell.reset();
                            copyBytes(records, records.rawStart(column), records.rawEnd(column), cell);
                            twins.put(new Cell(row, column), cell.toByteArray());
                        }
                    }
                }
            }
            return twins;
        }

        private void copyRow(
                Records records, int row, List<FilledCells> columns, Map<Cell, byte[]> twins, @Nullable String draw) {
            if (lineOpen) {
                pending.writeBytes(lineEnd);
            }
            int from = records.recordStart();
            for (FilledCells cells : columns) {
                if (cells.fills(row)) {
                    copyBytes(records, from, records.rawStart(cells.column()), pending);
                    byte[] twin = twins.get(new Cell(cells.twin(row), cells.column()));
                    if (twin != null) {
                        pending.writeBytes(twin);
                    } else {
                        writeCell(spell(cells, row), false);
                    }
                    from = records.rawEnd(cells.column());
                }
            }
            int last = records.rawEnd(layout.names().size() - 1);
            copyBytes(records, from, last, pending);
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
                copyBytes(records, from, records.rawEnd(last), pending);
                for (String name : addedNames) {
                    addCell(name, records.isQuoted(last));
                }
                from = records.rawEnd(last);
            }
            endRecord(records, from);
        }

        private void endRecord(Records records, int from) {
            copyBytes(records, from, records.recordEnd(), pending);
            byte[] bytes = records.buffer();
            int end = records.recordEnd();
            lineOpen = bytes[end - 1] != '\n' && bytes[end - 1] != '\r';
            if (!lineOpen && records.line() <= layout.firstLine()) {
                boolean pair = end - records.recordStart() > 1 && bytes[end - 2] == '\r';
                lineEnd = pair ? new byte[] {'\r', '\n'} : new byte[] {bytes[end - 1]};
            }
        }

        private String spell(FilledCells cells, int row) {
            if (cells.kind() == Column.Kind.DATE) {
                return String.valueOf(
                        Column.dates("", new double[] {cells.number(row)}).label(0));
            }
            if (cells.kind() != Column.Kind.NUMERIC) {
                return asText(cells.label(row));
            }
            String number = CsvCells.number(cells.number(row));
            boolean comma = decimalMarks[cells.column()] == ',' && !text.isTyped();
            int point = number.indexOf('.');
            // A fourth decimal keeps 1,234 from being read as thousands.
            boolean groupLike = point > 0 && point == number.length() - 4 && number.indexOf('E') < 0;
            if (groupLike && (comma || separator == ';')) {
                number += "0";
            }
            return comma ? number.replace('.', ',') : number;
        }

        private void addCell(String cell, boolean quote) {
            pending.write(separator);
            writeCell(asText(cell), quote);
        }

        private String asText(String cell) {
            return text.isTyped() && storedText.isFormula(cell) ? "'" + cell : cell;
        }

        private void writeCell(String cell, boolean quote) {
            boolean needed = quote || CsvCells.needsQuotes(cell, (char) separator);
            pending.writeBytes((needed ? CsvCells.quote(cell) : cell).getBytes(cellCharset));
        }

        /** Stored text that a spreadsheet would run gets an apostrophe after its opening quote. */
        private void copyBytes(Records records, int from, int to, ByteArrayOutputStream target) {
            int at = from;
            for (int cell = 0; text.isTyped() && cell < records.cells(); cell++) {
                int quote = records.rawStart(cell);
                if (quote >= from && quote < to && storedText.isFormula(records, cell)) {
                    target.write(records.buffer(), at, quote + 1 - at);
                    target.write('\'');
                    at = quote + 1;
                }
            }
            target.write(records.buffer(), at, to - at);
        }
    }
}
