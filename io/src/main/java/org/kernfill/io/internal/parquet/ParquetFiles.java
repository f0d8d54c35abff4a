package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.Type;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.StoredBytes;

/** Opens a part with the Parquet library, without Hadoop's file system. */
final class ParquetFiles {
    private ParquetFiles() {}

    static ParquetFileReader open(ParquetPart part) {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification(true)
                .build();
        try {
            return ParquetFileReader.open(new Input(part.bytes()), options);
        } catch (IOException | RuntimeException failure) {
            throw damaged(part, failure);
        }
    }

    /** Whether a column has one value for each row, unlike a list, a map or a struct. */
    static boolean isFlat(Type field) {
        return field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED);
    }

    static BadFile damaged(ParquetPart part, Throwable failure) {
        return failure instanceof BadFile refusal
                ? refusal
                : new BadFile(part.describe() + " is damaged or encrypted (" + BadFile.detail(failure)
                        + "); copy or write it again");
    }

    private record Input(StoredBytes stored) implements InputFile {
        @Override
        public long getLength() {
            return stored.size();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            SeekableByteChannel channel = stored.channel();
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
