package org.kernfill.sweep.internal.checkpoint;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.file.WholeFile;
import org.kernfill.sweep.internal.replication.BackendUsed;

/**
 * The file that says which sweep a checkpoint belongs to. It is written once, whole or not at all, as Java properties
 * in UTF-8 with the keys format, study, revision, seed, backend, shard and numerics.
 */
public final class Manifest {
    static final String FILE = "checkpoint.properties";

    private static final String FORMAT = "1";

    /** Raised by each release that moves the last bits of a result, so that older checkpoints still open. */
    private static final String NUMERICS = "3";

    /** In the order in which a difference is best explained. */
    private final Map<String, String> entries = new LinkedHashMap<>();

    private Manifest() {}

    public static Manifest of(
            String study, String revision, long seed, BackendUsed backendUsed, int shard, int shards) {
        Manifest manifest = new Manifest();
        manifest.entries.put("format", FORMAT);
        manifest.entries.put("study", study);
        manifest.entries.put("revision", revision);
        manifest.entries.put("seed", Long.toString(seed));
        manifest.entries.put("backend", backendUsed.toString());
        manifest.entries.put("shard", shard + " of " + shards);
        return manifest;
    }

    void write(Path directory) throws IOException {
        Properties properties = new Properties();
        properties.putAll(entries);
        properties.setProperty("numerics", NUMERICS);
        StringWriter text = new StringWriter();
        properties.store(text, "Kernfill sweep checkpoint");
        WholeFile.write(
                directory.resolve(FILE), out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** Refuses a directory whose manifest is not this one; true if its replications can be repeated bit for bit. */
    boolean check(Path directory) throws IOException {
        Properties stored = read(directory);
        entries.forEach((key, wanted) -> {
            String found = stored.getProperty(key);
            if (found == null) {
                throw damaged(directory);
            }
            if (!found.equals(wanted)) {
                throw new InvalidInputException(
                        "checkpoint " + directory + " " + difference(key, found, wanted) + ", or use a new directory");
            }
        });
        return NUMERICS.equals(stored.getProperty("numerics", "1"));
    }

    private static String difference(String key, String found, String wanted) {
        return switch (key) {
            case "format" ->
                "has format " + found + ", and this Kernfill reads format " + wanted
                        + "; resume with the release that wrote it";
            case "revision" -> "was written before the study's source or revision changed; undo the change";
            case "backend" ->
                "was written on back end " + found + ", and this run has " + wanted
                        + ", whose last digits may differ; run on the same back end";
            default -> "was written for " + key + " '" + found + "', not '" + wanted + "'; run with that " + key;
        };
    }

    private static Properties read(Path directory) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(directory.resolve(FILE)));
        Properties stored = new Properties();
        try {
            stored.load(new StringReader(StandardCharsets.UTF_8.decode(bytes).toString()));
        } catch (IllegalArgumentException badEscape) {
            throw damaged(directory);
        }
        return stored;
    }

    static InvalidInputException damaged(Path directory) {
        return new InvalidInputException(
                "checkpoint " + directory + " has no readable " + FILE + "; restore it, or use a new directory");
    }
}
