package org.kernfill.cli.shell;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.kernfill.InvalidInputException;

/** Writes a file whole or not at all, and never over an input. */
public final class OutputFiles {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it; the stream need not be closed. */
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFiles() {}

    /**
     * Refuses a target that {@link #write} would refuse, so that a long computation need not come first: one of the
     * inputs under any name or inside one, a folder, or a place that is absent or read-only.
     */
    public static void check(Path target, List<Path> inputs) {
        if (Files.isDirectory(target)) {
            throw refusal(target, "it is a folder; name a file");
        }
        if (isDevice(target)) {
            return;
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw refusal(target, "it is an input file, which is never overwritten; choose another name");
                }
            }
            Path folder = destination(target).getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw refusal(target, "its folder does not exist; create it first");
            }
            for (Path input : inputs) {
                if (Files.isDirectory(input) && folder.toRealPath().startsWith(input.toRealPath())) {
                    throw refusal(
                            target, "it is inside the input folder, which is never changed; choose another place");
                }
            }
            if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
                throw refusal(target, "permission is denied; choose another place");
            }
        } catch (IOException failure) {
            throw refusal(target, String.valueOf(failure.getMessage()));
        }
    }

    /**
     * Writes beside the target and then renames, so that a failure leaves an earlier file as it was. A name that ends
     * in .gz is compressed. A device or a pipe is written directly.
     */
    public static void write(Path target, List<Path> inputs, Content content) throws IOException {
        check(target, inputs);
        boolean gzip = target.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        if (isDevice(target)) {
            fill(Files.newOutputStream(target, StandardOpenOption.APPEND), gzip, content);
            return;
        }
        Path destination = destination(target);
        Path draft = destination.resolveSibling(
                ".kernfill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        Files.createFile(draft);
        try {
            PosixFileAttributeView earlier = Files.getFileAttributeView(destination, PosixFileAttributeView.class);
            if (earlier != null && Files.exists(destination)) {
                Files.setPosixFilePermissions(draft, earlier.readAttributes().permissions());
            }
            fill(Files.newOutputStream(draft), gzip, content);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void fill(OutputStream file, boolean gzip, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(gzip ? new GZIPOutputStream(file) : file)) {
            content.writeTo(out);
        }
    }

    /** Standard output counts as a device even when redirected to a file, since that file must not be replaced. */
    private static boolean isDevice(Path target) {
        String name = target.toString();
        return name.equals("/dev/stdout")
                || name.equals("/dev/stderr")
                || name.startsWith("/dev/fd/")
                || (Files.exists(target) && !Files.isRegularFile(target));
    }

    /** A link stays a link, and the file behind it is replaced. */
    private static Path destination(Path target) throws IOException {
        return Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
    }

    private static InvalidInputException refusal(Path target, String cause) {
        return new InvalidInputException("Cannot write " + target + ": " + cause + ".");
    }
}
