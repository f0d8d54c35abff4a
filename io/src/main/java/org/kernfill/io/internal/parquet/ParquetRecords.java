package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.math.BigDecimal;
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
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.StoredRecords;

/** The rows of a Parquet table's parts, after a record of the columns' names as row 0. */
final class ParquetRecords extends StoredRecords {
    private final ParquetColumns columns;
    private final Iterator<ParquetPart> remaining;
    private final List<@Nullable Object> partitionCells = new ArrayList<>();
    private final List<ColumnReader> readers = new ArrayList<>();
    private ParquetPart part;
    private ParquetFileReader file;

    private long rowsLeftInGroup;
    private int row;

    ParquetRecords(List<ParquetPart> parts, ParquetColumns columns) {
        super(0);
        this.columns = columns;
        remaining = parts.iterator();
        part = remaining.next();
        file = ParquetFiles.open(part);
    }

    @Override
    public boolean next() {
        begin(row);
        if (row++ == 0) {
            columns.names().forEach(this::add);
            return true;
        }
        try {
            if (!hasRow()) {
                return false;
            }
            for (ColumnReader reader : readers) {
                add(ParquetCells.value(reader));
                reader.consume();
            }
        } catch (IOException | RuntimeException failure) {
            throw ParquetFiles.damaged(part, failure);
        } catch (Error failure) {
            // Snappy throws an Error of its own.
            if (failure instanceof VirtualMachineError) {
                throw failure;
            }
            throw new BadFile("the native code for Snappy and zstd, which is unpacked into the temporary folder "
                    + System.getProperty("java.io.tmpdir") + ", could not be loaded (" + BadFile.detail(failure)
                    + "); name a folder that is writable and may hold programs with the Java option -Djava.io.tmpdir");
        }
        partitionCells.forEach(this::add);
        rowsLeftInGroup--;
        return true;
    }

    /** A row of nulls is a row. */
    @Override
    public boolean isBlank() {
        return false;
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
        partitionCells.clear();
        for (String key : columns.partitions) {
            String value = part.partition(key);
            partitionCells.add(value == null || columns.isText(key) ? value : new BigDecimal(value));
        }
        rowsLeftInGroup = group.getRowCount();
        return true;
    }
}
