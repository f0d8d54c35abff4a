package org.kernfill.sweep.internal.checkpoint;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.kernfill.InvalidInputException;

/**
 * Keeps a second sweep out of a checkpoint. The operating system unlocks when the process dies, so no lock goes stale.
 *
 * <p>There are two files because POSIX drops a process's lock when it closes any channel to the file. A second sweep in
 * this JVM is refused by the first file, and so never opens the second, which keeps other processes out.
 */
final class DirectoryLock implements Closeable {
    private final FileChannel inThisJvm;
    private final FileChannel lock;

    DirectoryLock(Path directory) throws IOException {
        inThisJvm = take(directory, "gate.lock");
        try {
            lock = take(directory, "process.lock");
        } catch (IOException | RuntimeException e) {
            inThisJvm.close();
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
        try (inThisJvm) {
            lock.close();
        }
    }
}
