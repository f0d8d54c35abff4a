package org.kernfill.sweep.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;

/**
 * A directory with a manifest and, for each scenario, a log of its finished replications in order. Logs are
 * appended to or replaced whole, so a kill or a full disk can tear only the last frame, which is cut off and redone.
 *
 * <p>A log is named {@code scenario-KEY.bin}. KEY is the first 16 hexadecimal digits of the SHA-256 of the scenario's
 * labels, sorted by name, with a zero byte after each name and each value. {@link Frames} gives a log's bytes. The other
 * files are those of {@link Manifest}, {@link DirectoryLock} and {@link LogRewrite}.
 */
public final class Checkpoint implements AutoCloseable {
    private final Path directory;
    private final DirectoryLock lock;

    private final boolean repeatable;

    /**
     * How many replications of a share are stored, and how many of those failed.
     *
     * @param ofOtherRelease the successes, if the checkpoint was started by a release that computes differently; else 0
     */
    public record Stored(int replications, int failures, int ofOtherRelease) {}

    private Checkpoint(Path directory, DirectoryLock lock, boolean repeatable) {
        this.repeatable = repeatable;
        this.directory = directory;
        this.lock = lock;
    }

    public static Checkpoint open(Path directory, Manifest manifest) {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new InvalidInputException("checkpoint " + directory + " is a file; expected a directory");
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

    /** Counts the share's stored replications, and cuts off a torn end that the run will write over. */
    public Stored recover(ScenarioShare share, Engine engine) {
        Path log = log(share);
        int replications = 0;
        int failures = 0;
        StudyCheck check = new StudyCheck(directory, share, engine);
        try {
            if (!Files.exists(log)) {
                Files.deleteIfExists(LogRewrite.draftOf(log));
                return new Stored(0, 0, 0);
            }
            LogRewrite.finishAbandoned(log, share);
            try (LogReader reader = new LogReader(log, share)) {
                while (replications < share.size()) {
                    List<Recording> batch = reader.next();
                    if (batch.isEmpty()) {
                        reader.truncate();
                        break;
                    }
                    for (Recording outcome : batch.subList(0, Math.min(batch.size(), share.size() - replications))) {
                        replications++;
                        if (outcome.failure().isPresent()) {
                            failures++;
                        } else if (repeatable) {
                            check.offer(outcome);
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw failure(directory, e);
        }
        check.finish();
        return new Stored(replications, failures, repeatable ? 0 : replications - failures);
    }

    /** Starts to replace some of the share's stored replications. */
    public LogRewrite rewrite(ScenarioShare share) {
        return new LogRewrite(log(share), share);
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
            Frames.append(log(share), batch);
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    private Path log(ScenarioShare share) {
        return directory.resolve("scenario-" + HexFormat.of().toHexDigits(share.key()) + ".bin");
    }

    static RuntimeException failure(Path directory, IOException cause) {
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
