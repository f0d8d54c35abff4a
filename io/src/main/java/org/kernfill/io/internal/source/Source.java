package org.kernfill.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Bytes that can be read from the start again, so that a large file need not be held in memory. */
public interface Source {
    InputStream open() throws IOException;

    /** About how many bytes there are, or 0 if only reading would tell. */
    default long size() {
        return 0;
    }

    /** Up to {@code length} of the first bytes, each as one character. */
    default String head(int length) throws IOException {
        try (InputStream in = open()) {
            return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        }
    }
}
