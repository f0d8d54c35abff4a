package org.kernfill.io.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.kernfill.Warning;

/** What a file says beyond its cells. It is filled in while the file is read, and not changed afterwards. */
public final class FileNotes {
    /** A range such as A2:A5, with the column from 0 and the row from 1 of its first cell. */
    public record MergedCells(String range, int column, int row) {}
    /** Whether the first record is known to be the header, and every other one to be a row. */
    public boolean hasSchema;

    /** Doubts about how the file was read. */
    public final List<Warning> warnings = new ArrayList<>();

    /** Warnings of what a copy in CSV will lack. */
    public final List<Warning> losses = new ArrayList<>();

    /** The columns, from 0, that the file declares to be text. */
    public final BitSet textColumns = new BitSet();

    /** The columns that the file declares to be its index. */
    public final BitSet indexColumns = new BitSet();

    /** For a workbook's column, the rows from 1 whose formula was never calculated. */
    public final Map<Integer, BitSet> uncalculatedRows = new TreeMap<>();

    /** For a workbook's column, the rows from 1 whose formula has a saved 0 that may only stand in for its result. */
    public final Map<Integer, BitSet> doubtfulZeroRows = new TreeMap<>();

    /** A workbook's merged cells, of which only the first holds the value. */
    public final List<MergedCells> mergedCells = new ArrayList<>();
}
