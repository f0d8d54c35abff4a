package org.kernfill.io.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The content of a gzip file, within the limits on unpacked size. */
public final class GzipSource implements Source {
    private final StoredBytes packed;

    public GzipSource(StoredBytes packed) {
        this.packed = packed;
    }

    @Override
    public InputStream open() throws IOException {
        InputStream in = packed.open();
        try {
            return new Bounded(in, packed.size());
        } catch (EOFException | ZipException failure) {
            in.close();
            throw damaged();
        }
    }

    private static BadFile damaged() {
        return new BadFile("its gzip data are damaged or cut short; copy or pack the file again");
    }

    private static final class Bounded extends GZIPInputStream {
        private final long packedSize;
        private long unpacked;

        Bounded(InputStream in, long packedSize) throws IOException {
            super(in, 1 << 16);
            this.packedSize = packedSize;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                int count = super.read(buffer, offset, length);
                unpacked += Math.max(count, 0);
                Limits.checkUnpacked(unpacked, packedSize);
                return count;
            } catch (EOFException | ZipException failure) {
                throw damaged();
            }
        }
    }
}
