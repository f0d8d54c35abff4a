package org.kernfill.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.kernfill.InvalidInputException;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.write.FilledCells;
import org.kernfill.io.internal.write.WriteBack;

/** A table that was read, which can be written back with its gaps filled. Immutable and thread-safe. */
public final class TableFile implements Warned {
    private final String name;
    private final Table table;
    private final List<Warning> warnings;
    private final String format;
    private final WriteBack writeBack;

    TableFile(String name, Table table, List<Warning> warnings, String format, WriteBack writeBack) {
        this.name = name;
        this.table = table;
        this.warnings = List.copyOf(warnings);
        this.format = format;
        this.writeBack = writeBack;
    }

    /** The columns, whose rows are described by their line in the file. */
    public Table table() {
        return table;
    }

    /** What was doubtful about the file, each with what to do. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    /** How the file was read, for a person, such as "UTF-8 text, comma-separated". */
    public String description() {
        return writeBack.describe(format);
    }

    /**
     * What a copy by {@link #writeFilled} or {@link #writeDraws} lacks or changes, such as a workbook's other sheets.
     * There is nothing for delimited text; other formats are read once more to find out.
     *
     * @throws InvalidInputException if the file can no longer be read
     */
    public List<Warning> writeWarnings() {
        try {
            return List.copyOf(writeBack.warnings());
        } catch (IOException | BadFile failure) {
            throw TableReader.refusal(name, failure);
        }
    }

    /**
     * Writes the file with its gaps filled and columns of flags added. Every other byte stays: encoding, separator,
     * quotes, line ends, titles and comments. A value that its column has elsewhere in the file is written as it is
     * there. Gzip and zip are written unpacked, and xlsx and Parquet as CSV; {@link #writeWarnings()} says what that
     * loses.
     *
     * @param out left open
     * @param filled this file's table, or some of its columns; used only where the file has a gap
     * @param flags columns to add; a name gets a number if the table has it already
     */
    public void writeFilled(OutputStream out, Table filled, List<Column> flags) throws IOException {
        write(out, List.of(filled), flags, OptionalInt.empty());
    }

    /**
     * Writes copies one under another, as {@link #writeFilled} does, with a column "draw".
     *
     * @param copies read once each, in order, so that only one need be in memory
     * @param firstDraw the number of the first copy: 1, or 0 if that is {@link #table()} itself, as R's mice expects
     */
    public void writeDraws(OutputStream out, List<Table> copies, int firstDraw, List<Column> flags) throws IOException {
        write(out, copies, flags, OptionalInt.of(firstDraw));
    }

    @Override
    public String toString() {
        return name + " (" + description() + ")";
    }

    @SuppressWarnings("ReferenceEquality") // A column that is still the file's own has nothing to fill.
    private List<FilledCells> cellsOf(Table filled) {
        requireRows("filled rows", filled.rows());
        boolean isWhole = filled.names().equals(table.names());
        Map<Integer, FilledCells> cells = new TreeMap<>();
        for (int i = 0; i < filled.columns().size(); i++) {
            Column column = filled.columns().get(i);
            int index = isWhole ? i : table.indexOf(column.name());
            if (column != table.columns().get(index)) {
                cells.put(index, new FilledCells(index, table.columns().get(index), column));
            }
        }
        return List.copyOf(cells.values());
    }

    private void write(OutputStream out, List<Table> copies, List<Column> flags, OptionalInt firstDraw)
            throws IOException {
        if (copies.isEmpty()) {
            throw new InvalidInputException("The number of draws is 0; expected 1 or more.");
        }
        List<String> added = new ArrayList<>();
        for (Column flag : flags) {
            requireRows("flags", flag.size());
            added.add(unusedName(flag.name(), added));
        }
        if (firstDraw.isPresent()) {
            added.add(unusedName("draw", added));
        }
        try {
            WriteBack.Copier copier = writeBack.to(out, flags, added);
            for (int draw = 0; draw < copies.size(); draw++) {
                String number = firstDraw.isPresent() ? Integer.toString(firstDraw.getAsInt() + draw) : null;
                copier.copy(cellsOf(copies.get(draw)), draw == 0, number);
            }
            copier.flush();
        } catch (BadFile failure) {
            throw TableReader.refusal(name, failure);
        }
    }

    private void requireRows(String what, int count) {
        if (count != table.rows()) {
            throw new InvalidInputException(
                    "There are " + count + " " + what + "; expected " + table.rows() + ", one for each row.");
        }
    }

    private String unusedName(String wanted, List<String> added) {
        String unused = wanted;
        for (int number = 2; table.hasColumn(unused) || added.contains(unused); number++) {
            unused = wanted + "_" + number;
        }
        return unused;
    }
}
