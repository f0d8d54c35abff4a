package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.source.PiecewiseInput;

/** The rows of a Parquet table's parts as one CSV, made as it is read. A null is an empty cell without quotes. */
final class ParquetCsv extends PiecewiseInput {
    private final ParquetColumns columns;
    private final Iterator<ParquetPart> remaining;
    private final ParquetCells cells = new ParquetCells();
    private final List<ColumnReader> readers = new ArrayList<>();
    private ParquetPart part;
    private ParquetFileReader file;
    private String partitionCells = "";
    private long rowsLeftInGroup;
    private long produced;

    ParquetCsv(List<ParquetPart> parts, ParquetColumns columns) {
        this.columns = columns;
        remaining = parts.iterator();
        part = remaining.next();
        file = ParquetFiles.open(part);
    }

    @Override
    protected void produce(StringBuilder out) {
        if (produced == 0) {
            for (String name : columns.names()) {
                out.append(cells.text(name)).append(',');
            }
            out.setCharAt(out.length() - 1, '\n');
        }
        try {
            while (out.length() < PIECE && hasRow()) {
                for (ColumnReader reader : readers) {
                    out.append(cells.csv(reader)).append(',');
                    reader.consume();
                }
                out.append(partitionCells).setCharAt(out.length() - 1, '\n');
                rowsLeftInGroup--;
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            throw ParquetFiles.damaged(part, failure);
        }
        produced += out.length();
        Limits.checkUnpacked(produced, Long.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean hasRow() throws IOException {
        while (rowsLeftInGroup == 0 && !nextGroup()) {
            if (!remaining.hasNext()) {
                return false;
            }
            file.close();
            part = remaining.next();
            file = ParquetFiles.open(part);
        }
        return true;
    }

    private boolean nextGroup() throws IOException {
        MessageType whole = file.getFileMetaData().getSchema();
        MessageType schema = new MessageType(
                "table", columns.stored.stream().map(whole::getType).toList());
        file.setRequestedSchema(schema);
        PageReadStore group = file.readNextRowGroup();
        if (group == null) {
            return false;
        }
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                file.getFileMetaData().getCreatedBy());
        readers.clear();
        for (ColumnDescriptor column : schema.getColumns()) {
            readers.add(store.getColumnReader(column));
        }
        StringBuilder keys = new StringBuilder();
        for (String key : columns.partitions) {
            String value = part.partition(key);
            keys.append(value == null ? "" : columns.isText(key) ? cells.text(value) : value)
                    .append(',');
        }
        partitionCells = keys.toString();
        rowsLeftInGroup = group.getRowCount();
        return true;
    }
}
