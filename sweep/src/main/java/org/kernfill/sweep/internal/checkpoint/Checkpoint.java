package org.kernfill.sweep.internal.checkpoint;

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
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;
import org.kernfill.sweep.internal.summary.Tally;

/**
 * A directory with a manifest and, for each scenario, a log of its finished replications in order. Logs are only
 * appended to, so a kill or a full disk can tear the last frame and nothing else; that frame is cut off and redone.
 */
public final class Checkpoint implements AutoCloseable {
    private final Path directory;
    private final DirectoryLock lock;

    private final boolean repeatable;

    private Checkpoint(Path directory, DirectoryLock lock, boolean repeatable) {
        this.repeatable = repeatable;
        this.directory = directory;
        this.lock = lock;
    }

    public static Checkpoint open(Path directory, Manifest manifest) {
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

    /** Returns how many of the share's replications are here, and cuts off a torn end that the run will write over. */
    public int recover(ScenarioShare share, Engine engine) {
        Path log = log(share);
        if (!Files.exists(log)) {
            return 0;
        }
        try (LogReader reader = new LogReader(log, share)) {
            boolean verified = !repeatable;
            while (reader.replications() < share.size()) {
                int position = reader.replications();
                List<Recording> batch = reader.next();
                if (batch.isEmpty()) {
                    try (FileChannel channel = FileChannel.open(log, StandardOpenOption.WRITE)) {
                        channel.truncate(reader.validBytes());
                    }
                    return position;
                }
                // Up to the first success, so that a study that was corrected since it failed is noticed too.
                for (int i = 0; i < batch.size() && !verified; i++) {
                    verify(share, batch.get(i), share.run(batch.get(i).index(), engine));
                    verified = batch.get(i).failure().isEmpty() || position + i >= Tally.FAILURES_KEPT;
                }
            }
            return share.size();
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    /** Catches what no manifest can: a change in the study's code, in a file that it reads, or in Kernfill. */
    private void verify(ScenarioShare share, Recording stored, Recording again) {
        boolean same = stored.failure().isPresent() == again.failure().isPresent()
                && stored.recorded().keySet().equals(again.recorded().keySet())
                && stored.recorded().entrySet().stream()
                        .allMatch(entry ->
                                Arrays.equals(entry.getValue(), again.recorded().get(entry.getKey())));
        if (!same) {
            throw new InvalidInputException("checkpoint " + directory + " does not match replication "
                    + stored.index() + " of " + share.title() + " as it runs now: the study or Kernfill has changed, "
                    + "or the study records something that its random stream does not fix; use a new directory");
        }
    }

    /** Hands over the share's stored replications, batch by batch. */
    public void read(ScenarioShare share, Consumer<List<Recording>> batches) {
        if (!Files.exists(log(share))) {
            return;
        }
        try (LogReader reader = new LogReader(log(share), share)) {
            for (int wanted = share.size(); wanted > 0; wanted = share.size() - reader.replications()) {
                List<Recording> batch = reader.next();
                if (batch.isEmpty()) {
                    return;
                }
                batches.accept(batch.subList(0, Math.min(wanted, batch.size())));
            }
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    public void append(ScenarioShare share, List<Recording> batch) {
        try {
            Files.write(log(share), Frames.encode(batch), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    private Path log(ScenarioShare share) {
        return directory.resolve("scenario-" + HexFormat.of().toHexDigits(share.key()) + ".bin");
    }

    private static RuntimeException failure(Path directory, IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("the sweep was interrupted");
        }
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new UncheckedIOException(
                "cannot use checkpoint " + directory + " (" + reason
                        + "); what it holds is safe, so correct that and run the same sweep again",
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
