package org.kernfill.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.kernfill.InvalidInputException;

/**
 * Keeps a second sweep out of a checkpoint. The operating system lets go when the process dies, so no lock goes stale.
 *
 * <p>There are two files because POSIX drops a process's lock when it closes any channel to the file. A second sweep in
 * this JVM is turned away at the gate, and so never opens the file that keeps other processes out.
 */
final class DirectoryLock implements Closeable {
    private final FileChannel gate;
    private final FileChannel lock;

    DirectoryLock(Path directory) throws IOException {
        gate = take(directory, "gate.lock");
        try {
            lock = take(directory, "process.lock");
        } catch (IOException | RuntimeException e) {
            gate.close();
            throw e;
        }
    }

    private static FileChannel take(Path directory, String name) throws IOException {
        FileChannel channel =
                FileChannel.open(directory.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean taken = false;
        try {
            taken = channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            throw inUse(directory);
        } finally {
            if (!taken) {
                channel.close();
            }
        }
        if (!taken) {
            throw inUse(directory);
        }
        return channel;
    }

    private static InvalidInputException inUse(Path directory) {
        return new InvalidInputException(
                "checkpoint " + directory + " is in use by a running sweep; wait for it, or use another directory");
    }

    @Override
    public void close() throws IOException {
        try (gate) {
            lock.close();
        }
    }
}
