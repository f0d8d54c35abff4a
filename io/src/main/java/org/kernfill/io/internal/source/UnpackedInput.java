package org.kernfill.io.internal.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Bytes as they are unpacked, counted against the limits, since an archive's stated sizes need not be true. */
public final class UnpackedInput extends InputStream {
    /** For a format that checks its content itself. */
    private static final long NO_CHECKSUM = -1;

    private final InputStream in;
    private final String format;
    private final long packedSize;
    private final long expectedChecksum;
    private final CRC32 checksum = new CRC32();
    private long unpacked;

    UnpackedInput(InputStream in, String format, long packedSize, long expectedChecksum) {
        this.in = in;
        this.format = format;
        this.packedSize = packedSize;
        this.expectedChecksum = expectedChecksum;
    }

    /** The content of a gzip file. The JDK's reader would take a damaged later member for the end. */
    public static Source gzip(StoredBytes packed) {
        return () -> {
            InputStream in = new BufferedInputStream(packed.open(), 1 << 16);
            try {
                return new UnpackedInput(new GzipCompressorInputStream(in, true), "gzip", packed.size(), NO_CHECKSUM);
            } catch (IOException failure) {
                in.close();
                throw damaged("gzip");
            }
        };
    }

    static BadFile damaged(String format) {
        return new BadFile("its " + format + " data are damaged or cut short; copy or save the file again");
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        int count;
        try {
            count = in.read(buffer, offset, length);
        } catch (IOException failure) {
            throw damaged(format);
        }
        unpacked += Math.max(count, 0);
        Limits.checkUnpacked(unpacked, packedSize);
        if (expectedChecksum != NO_CHECKSUM) {
            checksum.update(buffer, offset, Math.max(count, 0));
            if (count < 0 && checksum.getValue() != expectedChecksum) {
                throw damaged(format);
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
