package org.kernfill.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder of files, which closing deletes. */
public record Scratch(Path folder) implements AutoCloseable {
    /** Makes an empty one. */
    public static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory("kernfill-bench"));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
