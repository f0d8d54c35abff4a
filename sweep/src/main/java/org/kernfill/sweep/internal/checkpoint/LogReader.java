package org.kernfill.sweep.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;

/** Reads a scenario's log up to its end, or up to the first frame that is torn or damaged. */
final class LogReader implements Closeable {
    private static final int LARGE_FRAME = 1 << 20;

    private final Path file;
    private final ScenarioShare share;
    private final long size;
    private final DataInputStream in;
    private long validBytes;
    private int replications;

    LogReader(Path file, ScenarioShare share) throws IOException {
        this.file = file;
        this.share = share;
        this.size = Files.size(file);
        this.in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    /** The next batch, or an empty list when no valid one is left. */
    List<Recording> next() throws IOException {
        long room = size - validBytes - Frames.HEADER_BYTES;
        if (room < 0) {
            return List.of();
        }
        int length = in.readInt();
        int checksum = in.readInt();
        if (length < Long.BYTES || length > room || (length > LARGE_FRAME && checksumAhead(length) != checksum)) {
            return List.of();
        }
        byte[] body = in.readNBytes(length);
        List<Recording> batch =
                Frames.checksum(body) == checksum ? Frames.decode(body, share, replications) : List.of();
        if (!batch.isEmpty()) {
            validBytes += Frames.HEADER_BYTES + (long) length;
            replications += batch.size();
        }
        return batch;
    }

    /** Checks a long frame without holding it, since a damaged length could ask for more than the heap has. */
    private int checksumAhead(int length) throws IOException {
        try (var ahead = Files.newInputStream(file)) {
            ahead.skipNBytes(validBytes + Frames.HEADER_BYTES);
            CheckedInputStream checked = new CheckedInputStream(ahead, new CRC32C());
            checked.skipNBytes(length);
            return (int) checked.getChecksum().getValue();
        }
    }

    /** Cuts the file off after the last valid frame that was read. */
    void truncate() throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(validBytes);
        }
    }

    int replications() {
        return replications;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
