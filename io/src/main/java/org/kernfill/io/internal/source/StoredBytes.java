package org.kernfill.io.internal.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** The bytes as they were given: in memory if they are few or came from a pipe, otherwise on disk. */
public final class StoredBytes implements Source {
    private static final int MOST_HELD = 4 << 20;

    private final byte[] held;
    private final @Nullable Path path;
    private final long size;
    private final long modified;

    private StoredBytes(byte[] held, @Nullable Path path, long size, long modified) {
        this.held = held;
        this.path = path;
        this.size = size;
        this.modified = modified;
    }

    public static StoredBytes of(byte[] bytes) {
        return new StoredBytes(bytes, null, bytes.length, 0);
    }

    public static StoredBytes of(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes((int) Limits.UNPACKED_BYTES);
        if (bytes.length == Limits.UNPACKED_BYTES) {
            throw new BadFile("it is longer than the limit of 2 GB for a stream; save it as a file first");
        }
        return of(bytes);
    }

    public static StoredBytes of(Path path) throws IOException {
        if (Files.isRegularFile(path) && Files.size(path) > MOST_HELD) {
            return onDisk(path);
        }
        try (InputStream in = Files.newInputStream(path)) {
            return of(in);
        }
    }

    /** A regular file that is not held in memory, however small it is. */
    public static StoredBytes onDisk(Path path) throws IOException {
        return new StoredBytes(
                new byte[0],
                path,
                Files.size(path),
                Files.getLastModifiedTime(path).toMillis());
    }

    @Override
    public long size() {
        return size;
    }

    /** The file, or null if the bytes are held. */
    private @Nullable Path path() throws IOException {
        if (path != null
                && (Files.size(path) != size || Files.getLastModifiedTime(path).toMillis() != modified)) {
            throw new BadFile("it changed while it was in use; try again");
        }
        return path;
    }

    /** For the formats that are read out of order. */
    public SeekableByteChannel channel() throws IOException {
        Path file = path();
        return file == null ? new SeekableInMemoryByteChannel(held) : Files.newByteChannel(file);
    }

    @Override
    public InputStream open() throws IOException {
        Path file = path();
        return file == null ? new ByteArrayInputStream(held) : Files.newInputStream(file);
    }
}
