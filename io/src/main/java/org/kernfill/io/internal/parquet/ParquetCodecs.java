package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;

/** The Parquet library's codecs, with the JDK's gzip in place of the one that would need Hadoop. */
final class ParquetCodecs implements CompressionCodecFactory {
    private final CompressionCodecFactory library = HadoopCodecs.newFactory(new PlainParquetConfiguration(), 0);

    static boolean canUnpack(CompressionCodecName codec) {
        return switch (codec) {
            case UNCOMPRESSED, SNAPPY, ZSTD, GZIP, LZ4_RAW -> true;
            case BROTLI, LZO, LZ4 -> false;
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return library.getCompressor(codec);
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return codec == CompressionCodecName.GZIP ? new Gunzip() : library.getDecompressor(codec);
    }

    @Override
    public void release() {
        library.release();
    }

    private static final class Gunzip implements BytesInputDecompressor {
        @Override
        public BytesInput decompress(BytesInput page, int size) throws IOException {
            return BytesInput.from(unpack(page, size));
        }

        @Override
        public void decompress(ByteBuffer page, int packedSize, ByteBuffer output, int size) throws IOException {
            byte[] packed = new byte[packedSize];
            page.get(packed);
            output.put(unpack(BytesInput.from(packed), size));
        }

        @Override
        public void release() {}

        private static byte[] unpack(BytesInput page, int size) throws IOException {
            try (InputStream in = new GZIPInputStream(page.toInputStream())) {
                return in.readNBytes(size);
            }
        }
    }
}
