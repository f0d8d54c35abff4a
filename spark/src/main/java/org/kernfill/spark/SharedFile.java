package org.kernfill.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A file on storage that the driver and the executors share. */
record SharedFile(FileSystem files, Path path) {
    static final String DRAFT_ENDING = ".part";

    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    boolean exists() throws IOException {
        return files.exists(path);
    }

    InputStream open() throws IOException {
        return files.open(path);
    }

    /** Writes a draft and renames it. The draft's name is unique, since Spark may run one task twice at once. */
    void write(Content content) throws IOException {
        Path draft = path.suffix("." + UUID.randomUUID() + DRAFT_ENDING);
        try {
            try (OutputStream out = files.create(draft)) {
                content.writeTo(out);
            }
            // Most of Hadoop's file systems do not rename over a file.
            files.delete(path, false);
            if (!files.rename(draft, path) && !exists()) {
                throw new IOException("cannot rename " + draft);
            }
        } finally {
            files.delete(draft, false);
        }
    }
}
