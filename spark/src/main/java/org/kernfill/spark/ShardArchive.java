package org.kernfill.spark;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.fs.ChecksumException;

/**
 * One shard's ordinary checkpoint, as a zip file on shared storage. The sweep works on a copy in a local folder, since
 * it appends to files and locks them, which object stores cannot do.
 */
final class ShardArchive implements Closeable {
    /** The manifest and the logs. Matching these also keeps an entry from naming a file outside the folder. */
    private static final Pattern KEPT = Pattern.compile("[\\w-]+\\.(properties|bin)");

    private final SharedFile archive;
    private final Path folder;

    ShardArchive(SharedFile archive) throws IOException {
        this.archive = archive;
        folder = Files.createTempDirectory("kernfill-shard");
    }

    /** Unpacks what is stored, and returns the local folder. A damaged archive counts as none, and is computed again. */
    Path restore() throws IOException {
        if (!archive.exists()) {
            return folder;
        }
        try (InputStream stored = archive.open();
                ZipInputStream zip = new ZipInputStream(stored)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!KEPT.matcher(entry.getName()).matches()) {
                    throw new ZipException("unexpected entry " + entry.getName());
                }
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        } catch (ZipException | EOFException | ChecksumException | IllegalArgumentException damage) {
            System.getLogger(ShardArchive.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            archive.path() + " is damaged, so its shard is run again: " + damage);
            empty();
        }
        return folder;
    }

    void save() throws IOException {
        archive.write(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Path file : files()) {
                    String name = file.getFileName().toString();
                    if (KEPT.matcher(name).matches()) {
                        zip.putNextEntry(new ZipEntry(name));
                        Files.copy(file, zip);
                    }
                }
            }
        });
    }

    /** A message about the local folder, reworded to name the archive, which is the file that the user knows. */
    String reword(String message) {
        return message.replace(folder.toString(), archive.path().toString());
    }

    /** By name, which puts the manifest first, so that an archive that is cut short has no logs without it. */
    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private void empty() throws IOException {
        for (Path file : files()) {
            Files.delete(file);
        }
    }

    @Override
    public void close() throws IOException {
        empty();
        Files.delete(folder);
    }
}
