package org.kernfill.sweep.internal.checkpoint;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file whole or not at all, by writing a draft beside it and renaming that. */
final class Drafts {
    private Drafts() {}

    static Path of(Path file) {
        return file.resolveSibling(file.getFileName() + ".part");
    }

    /** Puts the file's draft in its place. The folder is synced too, or a power cut could undo the rename. */
    static void commit(Path file) throws IOException {
        try (FileChannel draft = FileChannel.open(of(file), StandardOpenOption.WRITE)) {
            draft.force(true);
        }
        Files.move(of(file), file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().getParent(), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (ClosedByInterruptException interrupted) {
            throw interrupted;
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder. The rename has still happened.
        }
    }
}
