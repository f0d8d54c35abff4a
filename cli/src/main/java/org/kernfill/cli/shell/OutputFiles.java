package org.kernfill.cli.shell;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.kernfill.internal.file.NamedOutput;
import org.kernfill.internal.file.WholeFile;
import org.kernfill.internal.file.WholeFile.Content;

/** What the command line adds to {@link WholeFile}: it spares its inputs, compresses, and writes to devices. */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * Refuses a target that {@link #write} would refuse, so that a long computation need not come first: one of the
     * inputs under any name or inside one, a folder, or a place that is absent or read-only.
     */
    public static void check(Path target, List<Path> inputs) {
        if (Files.isDirectory(target)) {
            throw WholeFile.refusal(target, "it is a folder; name a file");
        }
        if (isDevice(target)) {
            return;
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw WholeFile.refusal(
                            target, "it is an input file, which is never overwritten; choose another name");
                }
            }
            Path folder = WholeFile.target(target).resolveSibling("");
            for (Path input : inputs) {
                if (Files.isDirectory(input) && folder.toRealPath().startsWith(input.toRealPath())) {
                    throw WholeFile.refusal(
                            target, "it is inside the input folder, which is never changed; choose another place");
                }
            }
            if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
                throw WholeFile.refusal(target, "permission is denied; choose another place");
            }
        } catch (IOException failure) {
            throw WholeFile.refusal(target, String.valueOf(failure.getMessage()));
        }
    }

    /** Writes a file whole or not at all, and a device or a pipe directly. A name that ends in .gz is compressed. */
    public static void write(Path target, List<Path> inputs, Content content) throws IOException {
        check(target, inputs);
        boolean gzip = target.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        if (isDevice(target)) {
            try (FileChannel device = FileChannel.open(target, StandardOpenOption.APPEND)) {
                fill(new NamedOutput(target, device), gzip, content);
            }
        } else {
            WholeFile.write(target, out -> fill(out, gzip, content));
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
}
