package org.kernfill.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.Study;

/**
 * A directory on shared storage, with a manifest and an archive of each finished shard. In format 1, {@code
 * spark-checkpoint.properties} is written once, with the keys format, study, revision, seed and shards. {@code
 * shard-I-lanes-L.zip} holds the properties and logs of an ordinary checkpoint, for shard I, counted from 0, on vectors
 * of L doubles. L is 1 on the scalar back end.
 */
record SharedCheckpoint(String directory, SerializableConfiguration hadoop, int shards) implements Serializable {
    private static final String MANIFEST = "spark-checkpoint.properties";
    private static final String FORMAT = "1";

    /**
     * Opens the directory on the driver, or starts it with this many shards.
     *
     * @throws InvalidInputException if it is of another sweep, or holds something else
     */
    static SharedCheckpoint open(String name, Configuration hadoop, Study study, long seed, int shardsIfNew) {
        Map<String, String> wanted = new LinkedHashMap<>();
        wanted.put("format", FORMAT);
        wanted.put("study", study.name());
        wanted.put("revision", study.revision());
        wanted.put("seed", Long.toString(seed));
        try {
            FileSystem files = new Path(name).getFileSystem(hadoop);
            Path directory = files.makeQualified(new Path(name));
            SharedFile manifest = new SharedFile(files, new Path(directory, MANIFEST));
            if (!manifest.exists()) {
                requireEmpty(files, directory, name);
                Properties properties = new Properties();
                properties.putAll(wanted);
                properties.setProperty("shards", Integer.toString(shardsIfNew));
                manifest.write(out -> properties.store(out, "Kernfill Spark checkpoint"));
            }
            return new SharedCheckpoint(
                    directory.toString(), new SerializableConfiguration(hadoop), check(manifest, wanted, name));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot use checkpoint " + name + " (" + e.getMessage() + ")", e);
        }
    }

    /** The archive of a shard, from an executor. Each vector width has its own, since their last bits differ. */
    ShardArchive archive(int shard, int lanes) throws IOException {
        FileSystem files = new Path(directory).getFileSystem(hadoop.value());
        if (!files.exists(new Path(directory, MANIFEST))) {
            throw new InvalidInputException("an executor cannot see checkpoint " + directory
                    + "; put it on storage that the driver and all executors share");
        }
        return new ShardArchive(
                new SharedFile(files, new Path(directory, "shard-" + shard + "-lanes-" + lanes + ".zip")));
    }

    private static void requireEmpty(FileSystem files, Path directory, String name) throws IOException {
        // A file lists as itself, and so is refused too.
        if (files.exists(directory)
                && Arrays.stream(files.listStatus(directory))
                        .anyMatch(file -> !file.getPath().getName().endsWith(SharedFile.DRAFT_ENDING))) {
            throw new InvalidInputException("checkpoint " + name + " is not empty and has no " + MANIFEST
                    + ", so no Spark sweep wrote it; name a new directory");
        }
    }

    /** Returns the stored number of shards. */
    private static int check(SharedFile manifest, Map<String, String> wanted, String name) throws IOException {
        Properties stored = new Properties();
        try (InputStream in = manifest.open()) {
            stored.load(in);
        } catch (ChecksumException | IllegalArgumentException unreadable) {
            throw damaged(name);
        }
        wanted.forEach((key, value) -> {
            String found = stored.getProperty(key);
            if (found == null) {
                throw damaged(name);
            }
            if (!found.equals(value)) {
                throw new InvalidInputException(
                        "checkpoint " + name + " has " + key + " '" + found + "', not '" + value + "'; resume with the "
                                + (key.equals("format") ? "release" : key) + " that wrote it, or use a new directory");
            }
        });
        String shards = stored.getProperty("shards", "");
        if (!shards.matches("[1-9][0-9]{0,8}")) {
            throw damaged(name);
        }
        return Integer.parseInt(shards);
    }

    private static InvalidInputException damaged(String name) {
        return new InvalidInputException(
                "checkpoint " + name + " has no readable " + MANIFEST + "; restore it, or use a new directory");
    }
}
