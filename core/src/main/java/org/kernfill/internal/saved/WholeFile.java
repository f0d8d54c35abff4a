package org.kernfill.internal.saved;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.kernfill.InvalidInputException;

/** Writes a file whole or not at all, as a draft beside it that is then renamed. */
public final class WholeFile {
    /** What goes into the file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    /** A link stays a link, and a file that is replaced keeps its permissions. */
    public static void write(Path file, Content content) throws IOException {
        boolean replaces = Files.exists(file);
        Path target = replaces ? file.toRealPath() : file.toAbsolutePath();
        Path folder = target.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInputException("Cannot write " + file + ": its folder does not exist; create it first.");
        }
        if (replaces && !Files.isRegularFile(target)) {
            throw new InvalidInputException("Cannot write " + file + ": it is a folder or a device; name a file.");
        }
        Path draft = folder.resolve(
                ".kernfill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        Files.createFile(draft);
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                PosixFileAttributeView earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
                if (replaces && earlier != null) {
                    Files.setPosixFilePermissions(
                            draft, earlier.readAttributes().permissions());
                }
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        sync(folder);
    }

    /** Without this, a power cut could undo the rename. */
    private static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (ClosedByInterruptException interrupted) {
            throw interrupted;
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder. The rename has still happened.
        }
    }
}
