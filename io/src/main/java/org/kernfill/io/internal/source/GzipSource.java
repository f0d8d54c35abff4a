package org.kernfill.io.internal.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The content of a gzip file. The JDK's reader is not used, since it takes a damaged later member for the end. */
public final class GzipSource implements Source {
    /** A file that is cut short ends in any four bytes, which must not reserve the heap. */
    private static final int MOST_TRUSTED_RATIO = 10;

    private final StoredBytes packed;
    private final long statedSize;

    public GzipSource(StoredBytes packed) throws IOException {
        this.packed = packed;
        long size = 0;
        try (InputStream in = packed.open()) {
            // The last four bytes give the unpacked size of the last member, lowest byte first.
            in.skipNBytes(Math.max(packed.size() - Integer.BYTES, 0));
            for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                size |= (long) Math.max(in.read(), 0) << shift;
            }
        }
        statedSize = size;
    }

    @Override
    public long size() {
        return Math.min(statedSize, MOST_TRUSTED_RATIO * packed.size());
    }

    @Override
    public InputStream open() throws IOException {
        return new UnpackedInput(new Members(packed.open()), "gzip", packed.size(), UnpackedInput.NO_CHECKSUM);
    }

    /** The members one after another. Zeros may follow a member, as tapes and some servers pad files. */
    private static final class Members extends InputStream {
        private final InputStream packed;
        private InputStream member = InputStream.nullInputStream();

        Members(InputStream in) {
            packed = new BufferedInputStream(in, 1 << 16);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = member.read(buffer, offset, length);
            while (count < 0 && skipPadding()) {
                member = new GzipCompressorInputStream(packed);
                count = member.read(buffer, offset, length);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            try (packed) {
                member.close();
            }
        }

        /** Returns whether anything follows. */
        private boolean skipPadding() throws IOException {
            int next;
            do {
                packed.mark(1);
                next = packed.read();
            } while (next == 0);
            packed.reset();
            return next > 0;
        }
    }
}
