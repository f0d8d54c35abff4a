package org.kernfill.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.write.WriteBack;

/** A table that was read, which can be written back with its gaps filled. Immutable and thread-safe. */
public final class TableFile {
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
    public List<String> warnings() {
        return codedWarnings().stream().map(Warning::text).toList();
    }

    /** Returns {@link #warnings()} with their codes. */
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
    public List<String> writeWarnings() {
        return codedWriteWarnings().stream().map(Warning::text).toList();
    }

    /** Returns {@link #writeWarnings()} with their codes. */
    public List<Warning> codedWriteWarnings() {
        try {
            return List.copyOf(writeBack.warnings());
        } catch (IOException | BadFile failure) {
            throw TableReader.refusal(name, failure);
        }
    }

    /**
     * Writes the file with one column's gaps filled and a column of flags added. Every other byte stays: encoding,
     * separator, quotes, line ends, titles and comments. Gzip and zip are written unpacked, and xlsx and Parquet
     * as CSV; {@link #writeWarnings()} says what that loses.
     *
     * @param out left open
     * @param values one for each row; used only where the column is missing, and NaN leaves the gap
     * @param flag one label for each row; its name gets a number if the table has it already
     */
    public void writeFilled(OutputStream out, String column, double[] values, Column flag) throws IOException {
        write(out, column, 1, draw -> values, flag, false);
    }

    /**
     * Writes copies of the rows one under another, as {@link #writeFilled} does, with a column "draw" that counts
     * them from 1.
     *
     * @param valuesOfDraw called once for each draw, from 0 up, so that only one need be in memory
     */
    public void writeDraws(OutputStream out, String column, int draws, IntFunction<double[]> valuesOfDraw, Column flag)
            throws IOException {
        if (draws < 1) {
            throw new InvalidInputException("The number of draws is " + draws + "; expected 1 or more.");
        }
        write(out, column, draws, valuesOfDraw, flag, true);
    }

    @Override
    public String toString() {
        return name + " (" + description() + ")";
    }

    private void write(
            OutputStream out, String column, int draws, IntFunction<double[]> values, Column flag, boolean stacked)
            throws IOException {
        int index = table.indexOf(column);
        requireRows("flags", flag.size());
        List<String> added = new ArrayList<>();
        added.add(unusedName(flag.name(), added));
        if (stacked) {
            added.add(unusedName("draw", added));
        }
        try {
            WriteBack.Copier copier = writeBack.to(out, table, index, flag, added);
            for (int draw = 0; draw < draws; draw++) {
                double[] filled = values.apply(draw);
                requireRows("values", filled.length);
                copier.copy(filled, draw == 0, stacked ? Integer.toString(draw + 1) : null);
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
