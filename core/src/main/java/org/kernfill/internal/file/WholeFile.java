package org.kernfill.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.kernfill.InvalidInputException;

/** Writes a file whole or not at all, as a draft beside it that is then renamed. */
public final class WholeFile {
    private static final String DRAFTS_OF_THIS_JVM =
            ".kernfill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

    /** As on Linux. */
    private static final int MOST_LINKS = 40;

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it, and may leave the stream open or close it. */
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    /** A link stays a link, and a file that is replaced keeps its permissions. Only a kill leaves the draft behind. */
    public static void write(Path file, Content content) throws IOException {
        Path target = target(file);
        Path draft = newDraft(file, target);
        try {
            // Unlike a hook of our own, this waits for the program's shutdown hooks, which may finish the write.
            if (draft.getFileSystem().equals(FileSystems.getDefault())) {
                draft.toFile().deleteOnExit();
            }
            PosixFileAttributeView earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            // Open before the permissions are copied, since those may forbid writing.
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                if (earlier != null && Files.exists(target)) {
                    Files.setPosixFilePermissions(
                            draft, earlier.readAttributes().permissions());
                }
                NamedOutput out = new NamedOutput(file, channel);
                content.writeTo(out);
                out.sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | RuntimeException | Error failure) {
            Files.deleteIfExists(draft);
            throw failure;
        }
        syncFolder(target);
    }

    /** Puts a complete draft in the file's place, for a caller whose draft must outlive a stop. */
    public static void replace(Path file, Path draft) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        syncFolder(file);
    }

    /** The file that a write to this name creates or replaces, behind any links. Refuses a name that can be none. */
    public static Path target(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw refusal(file, "its links lead in a circle; name a file");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw refusal(file, "it is a folder or a device; name a file");
        }
        if (!Files.isDirectory(target.resolveSibling(""))) {
            throw refusal(file, "its folder does not exist; create it first");
        }
        return target;
    }

    /** Says why a name cannot be written. */
    public static InvalidInputException refusal(Path file, String cause) {
        return new InvalidInputException("Cannot write " + file + ": " + cause + ".");
    }

    /** Takes the first free name, because the JVM remembers each one that it must delete on exit. */
    private static Path newDraft(Path file, Path target) throws IOException {
        for (int number = 0; ; number++) {
            try {
                return Files.createFile(target.resolveSibling(DRAFTS_OF_THIS_JVM + number + ".part"));
            } catch (FileAlreadyExistsException inUse) {
                // Another write to this folder has it.
            } catch (IOException failure) {
                throw NamedOutput.failure(file, failure);
            }
        }
    }

    /** Without this, a power cut could undo the rename. */
    private static void syncFolder(Path file) throws IOException {
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling(""), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (ClosedByInterruptException interrupted) {
            throw interrupted;
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder. The rename has still happened.
        }
    }
}
