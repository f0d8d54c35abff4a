package org.kernfill.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** A UTF-8 stream of text that is made a piece at a time. */
public abstract class PiecewiseInput extends InputStream {
    protected static final int PIECE = 1 << 15;

    private final StringBuilder text = new StringBuilder();
    private byte[] piece = {};
    private int position;

    /** Appends about {@link #PIECE} characters, or none at the end. */
    protected abstract void produce(StringBuilder out) throws IOException;

    @Override
    public final int read() throws IOException {
        return hasMore() ? piece[position++] & 0xFF : -1;
    }

    @Override
    public final int read(byte[] buffer, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, piece.length - position);
        System.arraycopy(piece, position, buffer, offset, count);
        position += count;
        return count;
    }

    private boolean hasMore() throws IOException {
        if (position == piece.length) {
            text.setLength(0);
            produce(text);
            piece = text.toString().getBytes(StandardCharsets.UTF_8);
            position = 0;
        }
        return position < piece.length;
    }
}
