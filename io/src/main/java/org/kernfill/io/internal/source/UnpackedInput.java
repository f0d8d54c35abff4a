package org.kernfill.io.internal.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Bytes as they are unpacked, counted against the limits, since an archive's stated sizes need not be true. */
public final class UnpackedInput extends ProxyInputStream {
    /** For a format that checks its content itself. */
    private static final long NO_CHECKSUM = -1;

    private final String format;
    private final long packedSize;
    private final long expectedChecksum;

    private long unpacked;

    UnpackedInput(InputStream in, String format, long packedSize, long expectedChecksum) {
        super(expectedChecksum == NO_CHECKSUM ? in : new CheckedInputStream(in, new CRC32()));
        this.format = format;
        this.packedSize = packedSize;
        this.expectedChecksum = expectedChecksum;
    }

    /** The content of a gzip file. The JDK's reader would take a damaged later member for the end. */
    public static Source gzip(StoredBytes packed) {
        return new Source() {
            /** Tables pack to about a third. */
            @Override
            public long size() {
                return 3 * packed.size();
            }

            @Override
            public InputStream open() throws IOException {
                InputStream in = new BufferedInputStream(packed.open(), 1 << 16);
                try {
                    return new UnpackedInput(
                            new GzipCompressorInputStream(in, true), "gzip", packed.size(), NO_CHECKSUM);
                } catch (IOException failure) {
                    in.close();
                    throw damaged("gzip");
                }
            }
        };
    }

    static BadFile damaged(String format) {
        return new BadFile("its " + format + " data are damaged or cut short; copy or save the file again");
    }

    @Override
    protected void afterRead(int count) {
        unpacked += Math.max(count, 0);
        Limits.checkUnpacked(unpacked, packedSize);
        if (count < 0
                && in instanceof CheckedInputStream checked
                && checked.getChecksum().getValue() != expectedChecksum) {
            throw damaged(format);
        }
    }

    @Override
    protected void handleIOException(IOException failure) {
        throw damaged(format);
    }
}
