package org.kernfill.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;

/**
 * A directory with a manifest and, for each scenario, a log of its finished replications in order. Logs are only
 * appended to, so a kill or a full disk can tear the last frame and nothing else; that frame is cut off and redone.
 */
final class Checkpoint implements AutoCloseable {
    private final Path directory;
    private final DirectoryLock lock;

    private final boolean repeatable;

    private Checkpoint(Path directory, DirectoryLock lock, boolean repeatable) {
        this.repeatable = repeatable;
        this.directory = directory;
        this.lock = lock;
    }

    static Checkpoint open(Path directory, Manifest manifest) {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new InvalidInputException("checkpoint " + directory + " is a file; name a directory");
        }
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            DirectoryLock lock = new DirectoryLock(directory);
            try {
                return new Checkpoint(directory, lock, claim(directory, manifest));
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    /** Returns whether this release repeats the stored replications bit for bit. */
    private static boolean claim(Path directory, Manifest manifest) throws IOException {
        if (Files.exists(directory.resolve(Manifest.FILE))) {
            return manifest.check(directory);
        }
        try (DirectoryStream<Path> logs = Files.newDirectoryStream(directory, "scenario-*.bin")) {
            if (logs.iterator().hasNext()) {
                throw Manifest.damaged(directory);
            }
        }
        manifest.write(directory);
        return true;
    }

    /** Returns how many of the cell's replications are here, and cuts off a torn end that the run will write over. */
    int recover(Cell cell, Engine engine) {
        Path log = log(cell);
        if (!Files.exists(log)) {
            return 0;
        }
        try (LogReader reader = new LogReader(log, cell)) {
            boolean verified = !repeatable;
            while (reader.replications() < cell.size()) {
                int position = reader.replications();
                List<Outcome> batch = reader.next();
                if (batch.isEmpty()) {
                    try (FileChannel channel = FileChannel.open(log, StandardOpenOption.WRITE)) {
                        channel.truncate(reader.soundBytes());
                    }
                    return position;
                }
                // Up to the first success, so that a study that was mended since it failed is noticed too.
                for (int i = 0; i < batch.size() && !verified; i++) {
                    verify(cell, batch.get(i), cell.run(position + i, engine));
                    verified = batch.get(i).failure().isEmpty() || position + i >= Tally.FAILURES_KEPT;
                }
            }
            return cell.size();
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    /** Catches what no manifest can: a change in the study's code, in a file that it reads, or in Kernfill. */
    private void verify(Cell cell, Outcome stored, Outcome again) {
        boolean same = stored.failure().isPresent() == again.failure().isPresent()
                && stored.recorded().keySet().equals(again.recorded().keySet())
                && stored.recorded().entrySet().stream()
                        .allMatch(entry ->
                                Arrays.equals(entry.getValue(), again.recorded().get(entry.getKey())));
        if (!same) {
            throw new InvalidInputException("checkpoint " + directory + " does not match replication "
                    + stored.index() + " of " + cell.title() + " as it runs now: the study or Kernfill has changed, "
                    + "or the study records something that its random stream does not fix; use a new directory");
        }
    }

    /** Hands over the cell's stored replications, batch by batch. */
    void read(Cell cell, Consumer<List<Outcome>> batches) {
        if (!Files.exists(log(cell))) {
            return;
        }
        try (LogReader reader = new LogReader(log(cell), cell)) {
            for (int wanted = cell.size(); wanted > 0; wanted = cell.size() - reader.replications()) {
                List<Outcome> batch = reader.next();
                if (batch.isEmpty()) {
                    return;
                }
                batches.accept(batch.subList(0, Math.min(wanted, batch.size())));
            }
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    void append(Cell cell, List<Outcome> batch) {
        try {
            Files.write(log(cell), Frames.encode(batch), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    private Path log(Cell cell) {
        return directory.resolve("scenario-" + HexFormat.of().toHexDigits(cell.key()) + ".bin");
    }

    private static RuntimeException failure(Path directory, IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("the sweep was interrupted");
        }
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new UncheckedIOException(
                "cannot use checkpoint " + directory + " (" + reason
                        + "); what it holds is safe, so mend that and run the same sweep again",
                cause);
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }
}
