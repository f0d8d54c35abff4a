package org.kernfill.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A stream whose failures name the file, which the system's "No space left on device" does not. */
public final class NamedOutput extends OutputStream {
    private final Path file;
    private final FileChannel channel;
    private final OutputStream out;

    /** The channel is the caller's to close. */
    public NamedOutput(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
        out = Channels.newOutputStream(channel);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        try {
            out.write(bytes, from, count);
        } catch (IOException cause) {
            throw failure(file, cause);
        }
    }

    /** Some file systems report a full disk only now. */
    void sync() throws IOException {
        try {
            channel.force(true);
        } catch (IOException cause) {
            throw failure(file, cause);
        }
    }

    static IOException failure(Path file, IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return cause;
        }
        if (cause instanceof AccessDeniedException) {
            return new AccessDeniedException(file.toString(), null, "permission denied");
        }
        String reason = cause instanceof FileSystemException ofDraft && ofDraft.getReason() != null
                ? ofDraft.getReason()
                : cause.getMessage();
        return new IOException("Cannot write " + file + ": " + reason + ".", cause);
    }
}
