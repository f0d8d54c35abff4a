package org.kernfill.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertClean;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kernfill.data.Table;
import org.kernfill.internal.table.Origins;

class ParquetTest {
    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType("""
            message costs {
              required float dose;
              required binary city (STRING);
              repeated int32 nested;
              optional double cost;
              optional int32 day (DATE);
              optional int64 stamp (TIMESTAMP(MICROS,true));
              optional int96 legacy;
              optional int64 price (DECIMAL(10,3));
            }""");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "ZSTD", "GZIP", "LZ4_RAW"})
    void valuesAreReadByTheirLogicalTypes(CompressionCodecName codec) throws IOException {
        Table table = READER.read(write(codec)).table();
        assertClean(table);
        assertArrayEquals(new double[] {19_782, NA, NA}, table.column("day").numbers());
        assertArrayEquals(new double[] {-0.5, NA, NA}, table.column("stamp").numbers());
        assertArrayEquals(new double[] {1.25, NA, NA}, table.column("legacy").numbers());
        assertArrayEquals(new double[] {1.234, NA, NA}, table.column("price").numbers());
        assertEquals("row 1", Origins.of(table).describe(0));
    }

    @Test
    void aFileCutShortIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(write(CompressionCodecName.UNCOMPRESSED));
        assertRefused(() -> read(READER, Arrays.copyOf(bytes, bytes.length - 9)), "Parquet", "damaged");
    }

    @ParameterizedTest
    @EnumSource(names = {"BROTLI", "LZO", "LZ4"})
    void anUnsupportedCodecIsNamed(CompressionCodecName codec) {
        assertRefused(() -> READER.read(write(codec)), "compressed with " + codec + ",", "Snappy");
    }

    private Path write(CompressionCodecName codec) throws IOException {
        return write(folder.resolve("costs"), codec);
    }

    static Path write(Path path, CompressionCodecName codec) throws IOException {
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(path))
                .withConf(new PlainParquetConfiguration())
                .withType(SCHEMA)
                .withCompressionCodec(codec)
                .withCodecFactory(
                        Set.of("GZIP", "BROTLI", "LZO", "LZ4").contains(codec.name())
                                ? new Gzip(codec)
                                : HadoopCodecs.newFactory(new PlainParquetConfiguration(), 1024))
                .withRowGroupRowCountLimit(2)
                .build()) {
            writer.write(row(1.5f, "Zürich")
                    .append("cost", 10.25)
                    .append("day", 19_782)
                    .append("stamp", -43_200_000_000L)
                    .append("legacy", new NanoTime(2_440_589, 21_600_000_000_000L))
                    .append("price", 1234L));
            writer.write(row(2.5f, "Genève"));
            writer.write(row(3f, "New York").append("cost", 1200.75));
        }
        return path;
    }

    /** The library cannot write gzip without Hadoop. Under another name, this stands for a codec that is not read. */
    private record Gzip(CompressionCodecName name)
            implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            return BytesInput.from(Samples.gzip(page.toInputStream().readAllBytes()));
        }

        @Override
        public CompressionCodecName getCodecName() {
            return name;
        }

        @Override
        public BytesInputCompressor getCompressor(CompressionCodecName codec) {
            return this;
        }

        @Override
        public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void release() {}
    }

    private static Group row(float dose, String city) {
        return new SimpleGroup(SCHEMA).append("dose", dose).append("city", city).append("nested", 1);
    }
}
