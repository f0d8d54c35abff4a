package org.kernfill.io.internal.workbook;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.text.FileNotes;

/** The rows of one sheet as typed cells. A formula is never parsed: it gives the value that was saved with it. */
final class SheetRows implements AutoCloseable {
    private static final int LAST_ROW = 1 << 20;
    private static final int COLUMNS = 1 << 14;
    private static final Pattern RANGE = Pattern.compile("[A-Z]{1,3}(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");

    /** The columns with a formula, and those of them in which some formula gave anything but 0. */
    final BitSet formulaColumns = new BitSet();

    final BitSet nonZeroFormulaColumns = new BitSet();
    final Map<Integer, BitSet> uncalculatedRows = new HashMap<>();

    /** By column, the rows whose formula has 0 as its saved value. */
    final Map<Integer, BitSet> zeroRows = new HashMap<>();

    /** Known only after the last row, since a sheet lists them below its cells. */
    final List<FileNotes.MergedCells> mergedCells = new ArrayList<>();

    private final Workbook workbook;

    private final XmlPart xml;

    /** By column, the last row that an array formula fills. Only the first cell of its range holds the formula. */
    private final int[] arrayEnds = new int[COLUMNS];

    /** The row's number from 1, its cells up to the last that is filled, and how many have a value or a formula. */
    int row;

    final List<@Nullable Object> cells = new ArrayList<>();
    int filled;

    SheetRows(Workbook workbook, Workbook.Sheet sheet) throws IOException, XMLStreamException {
        this.workbook = workbook;

        xml = new XmlPart(workbook.archive, sheet.part());
    }

    /** Moves to the next row that holds anything; false after the last. */
    boolean next() throws XMLStreamException {
        while (xml.next()) {
            // Drawings have an element of that name too, but deeper.
            if (xml.is("row") && xml.depth() == 3) {
                readRow();
                if (filled > 0) {
                    return true;
                }
            } else if (xml.is("mergeCell")) {
                Matcher range = RANGE.matcher(xml.attribute("ref"));
                if (range.matches()) {
                    mergedCells.add(new FileNotes.MergedCells(
                            range.group(), columnOf(range.group()), Integer.parseInt(range.group(1))));
                }
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException, XMLStreamException {
        xml.close();
    }

    private void readRow() throws XMLStreamException {
        String number = xml.attribute("r");
        row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
        if (row < 1 || row > LAST_ROW) {
            throw new XMLStreamException("there is no row " + row);
        }
        cells.clear();
        filled = 0;
        int column = -1;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.is("c")) {
                String reference = xml.attribute("r");
                column = reference.isEmpty() ? column + 1 : columnOf(reference);
                if (column < 0 || column >= COLUMNS) {
                    throw new XMLStreamException("there is no cell " + reference);
                }
                put(column, readCell(column));
            }
        }
    }

    private void put(int column, Object cell) {
        if (!cell.equals("")) {
            filled++;
            while (cells.size() <= column) {
                cells.add(null);
            }
            cells.set(column, cell);
        }
    }

    private Object readCell(int column) throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        boolean text = type.equals("str") || type.equals("inlineStr");
        boolean formula = false;
        String value = null;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.is("v")) {
                value = text ? XmlPart.unescape(xml.text()) : xml.text().strip();
            } else if (xml.is("is")) {
                value = xml.richText();
                text = true;
            } else if (xml.is("f")) {
                formula = true;
                noteArray(column);
            }
        }
        if (formula || (value != null && row <= arrayEnds[column])) {
            formulaColumns.set(column);
            // Empty text is a result; an empty number is not.
            if (value == null || (value.isEmpty() && !text)) {
                uncalculatedRows.computeIfAbsent(column, unused -> new BitSet()).set(row);
                filled++;
                return "";
            }
            // FALSE is saved as 0 too, but never as a placeholder.
            if (value.equals("0") && !type.equals("b")) {
                zeroRows.computeIfAbsent(column, unused -> new BitSet()).set(row);
            } else {
                nonZeroFormulaColumns.set(column);
            }
        }
        if (value == null || value.isEmpty()) {
            return "";
        }
        return text ? value : typed(type, value, style.isEmpty() ? 0 : Integer.parseInt(style));
    }

    private void noteArray(int column) {
        if (xml.attribute("t").equals("array")) {
            Matcher range = RANGE.matcher(xml.attribute("ref"));
            if (range.matches()) {
                int end = Math.min(columnOf(range.group(2)) + 1, COLUMNS);
                Arrays.fill(arrayEnds, column, Math.max(column, end), Integer.parseInt(range.group(3)));
            }
        }
    }

    private Object typed(String type, String value, int style) {
        return switch (type) {
            case "s" -> workbook.strings.get(Integer.parseInt(value));
            case "b" -> value.equals("1") || value.equalsIgnoreCase("true") ? "TRUE" : "FALSE";
            case "e" -> value;
            case "d" -> workbook.formats.isoTime(value, style);
            default -> workbook.formats.value(JavaDoubleParser.parseDouble(value), style);
        };
    }

    /** The column, from 0, of a reference such as AB12. */
    private static int columnOf(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && column <= COLUMNS && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }
}
