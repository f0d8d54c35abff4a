package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.source.PiecewiseInput;
import org.kernfill.io.internal.source.StoredBytes;

/** A Parquet file's flat columns as CSV, made as it is read. Lists, maps and structs are left out. */
final class ParquetCsv extends PiecewiseInput {
    private final ParquetFileReader file;
    private final MessageType schema;
    private final ParquetCells cells = new ParquetCells();
    private final List<ColumnReader> columns = new ArrayList<>();
    private long rowsLeftInGroup;
    private long produced;

    ParquetCsv(StoredBytes stored) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification(true)
                .build();
        try {
            file = ParquetFileReader.open(new Input(stored), options);
        } catch (IOException | RuntimeException failure) {
            throw damaged(failure);
        }
        try {
            schema = flatColumns(file);
        } catch (BadFile refusal) {
            file.close();
            throw refusal;
        }
        file.setRequestedSchema(schema);
    }

    @Override
    protected void produce(StringBuilder out) {
        if (produced == 0) {
            for (Type field : schema.getFields()) {
                out.append(cells.text(field.getName())).append(',');
            }
            out.setCharAt(out.length() - 1, '\n');
        }
        try {
            while (out.length() < PIECE && (rowsLeftInGroup > 0 || nextGroup())) {
                for (ColumnReader column : columns) {
                    out.append(cells.csv(column)).append(',');
                    column.consume();
                }
                out.setCharAt(out.length() - 1, '\n');
                rowsLeftInGroup--;
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            throw damaged(failure);
        }
        produced += out.length();
        Limits.checkUnpacked(produced, Long.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static MessageType flatColumns(ParquetFileReader file) {
        List<Type> flat = new ArrayList<>();
        for (Type field : file.getFileMetaData().getSchema().getFields()) {
            if (field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)) {
                flat.add(field);
            }
        }
        if (flat.isEmpty()) {
            throw new BadFile("it has only nested columns; flatten them first");
        }
        long unpacked = 0;
        for (BlockMetaData group : file.getRowGroups()) {
            unpacked += Math.max(group.getTotalByteSize(), 2 * group.getRowCount() * flat.size());
            Limits.checkUnpacked(unpacked, Long.MAX_VALUE);
        }
        return new MessageType("table", flat);
    }

    private boolean nextGroup() throws IOException {
        PageReadStore group = file.readNextRowGroup();
        if (group == null) {
            return false;
        }
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                file.getFileMetaData().getCreatedBy());
        columns.clear();
        for (ColumnDescriptor column : schema.getColumns()) {
            columns.add(store.getColumnReader(column));
        }
        rowsLeftInGroup = group.getRowCount();
        return true;
    }

    private static BadFile damaged(Throwable failure) {
        return new BadFile("the Parquet file is damaged, encrypted or packed in an unknown way ("
                + BadFile.detail(failure) + "); write it again with Snappy or zstd");
    }

    private record Input(StoredBytes stored) implements InputFile {
        @Override
        public long getLength() {
            return stored.size();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            Path path = stored.path();
            SeekableByteChannel channel =
                    path == null ? new SeekableInMemoryByteChannel(stored.held()) : Files.newByteChannel(path);
            return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
                @Override
                public long getPos() throws IOException {
                    return channel.position();
                }

                @Override
                public void seek(long position) throws IOException {
                    channel.position(position);
                }
            };
        }

        @Override
        public String toString() {
            return "it";
        }
    }
}
