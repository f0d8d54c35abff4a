package org.kernfill.sweep.internal.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.file.WholeFile;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;

/**
 * Replaces some replications of a scenario's log. The log is copied to a draft with the changes, and stays as it is
 * until the draft is complete. The draft is a valid log at every moment, so the work in it survives a kill.
 */
public final class LogRewrite implements AutoCloseable {
    private final Path log;
    private final Path draft;
    private final ScenarioShare share;
    private @Nullable LogReader reader;

    /** The batch that the reader gave last. */
    private List<Recording> batch = List.of();

    /** How many replications the draft holds. */
    private int written;

    LogRewrite(Path log, ScenarioShare share) {
        this.log = log;
        this.draft = draftOf(log);
        this.share = share;
    }

    static Path draftOf(Path log) {
        return log.resolveSibling(log.getFileName() + ".part");
    }

    /** Completes a draft that an earlier run left behind, if there is one. */
    static void finishAbandoned(Path log, ScenarioShare share) throws IOException {
        if (!Files.exists(draftOf(log))) {
            return;
        }
        try (LogRewrite rewrite = new LogRewrite(log, share)) {
            try (LogReader abandoned = new LogReader(rewrite.draft, share)) {
                while (!abandoned.next().isEmpty()) {
                    rewrite.written = abandoned.replications();
                }
                abandoned.truncate();
            }
            rewrite.finish();
        }
    }

    /** Replaces the replication with this one's index. The indices must rise from call to call. */
    public void replace(Recording outcome) {
        try {
            copyUpTo(share.position(outcome.index()));
            write(List.of(outcome));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Puts the changes into effect. If there are none, the log is not touched. */
    public void finish() {
        try {
            if (Files.exists(draft)) {
                copyUpTo(Integer.MAX_VALUE);
                close();
                WholeFile.replace(log, draft);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void copyUpTo(int position) throws IOException {
        if (reader == null) {
            reader = new LogReader(log, share);
        }
        while (written < position) {
            int end = reader.replications();
            if (written < end) {
                int start = end - batch.size();
                write(batch.subList(written - start, Math.min(position, end) - start));
            } else {
                batch = reader.next();
                if (batch.isEmpty()) {
                    return;
                }
            }
        }
    }

    private void write(List<Recording> outcomes) throws IOException {
        Frames.append(draft, outcomes);
        written += outcomes.size();
    }

    private RuntimeException failure(IOException cause) {
        return Checkpoint.failure(log.resolveSibling(""), cause);
    }

    @Override
    public void close() {
        try {
            if (reader != null) {
                reader.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
