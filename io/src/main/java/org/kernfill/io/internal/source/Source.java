package org.kernfill.io.internal.source;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read from the start again, so that a large file need not be held in memory. */
public interface Source {
    InputStream open() throws IOException;

    /** About how many bytes there are, or 0 if only reading would tell. */
    default long size() {
        return 0;
    }

    /** Up to {@code length} of the first bytes. */
    default byte[] head(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
