package org.kernfill.sweep.internal.checkpoint;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;

/**
 * Runs one stored replication of a scenario again, to catch what no manifest can: a change in the study's code, in a
 * file that it reads, or in Kernfill.
 */
final class StudyCheck {
    /** A replication may throw for a passing reason, such as an I/O error, so the next ones get a try. */
    private static final int MOST_TRIES = 3;

    private final Path directory;
    private final ScenarioShare share;
    private final Engine engine;
    private int tries;
    private boolean passed;
    private @Nullable Recording thrown;

    StudyCheck(Path directory, ScenarioShare share, Engine engine) {
        this.directory = directory;
        this.share = share;
        this.engine = engine;
    }

    /** Takes the stored successes in order, and refuses the checkpoint if one now records something else. */
    void offer(Recording stored) {
        if (passed || tries == MOST_TRIES) {
            return;
        }
        tries++;
        Recording again = share.run(stored.index(), engine);
        if (again.failure().isPresent()) {
            thrown = again;
            return;
        }
        passed = stored.recorded().keySet().equals(again.recorded().keySet())
                && stored.recorded().entrySet().stream()
                        .allMatch(entry ->
                                Arrays.equals(entry.getValue(), again.recorded().get(entry.getKey())));
        if (!passed) {
            throw new InvalidInputException(
                    "checkpoint " + directory + " does not match replication "
                            + stored.index() + " of " + share.title()
                            + " as it runs now: the study or Kernfill has changed, "
                            + "or the study records something that varies from run to run, such as a time; use a new directory");
        }
    }

    /** Refuses the checkpoint if every replication that was tried threw. */
    void finish() {
        if (!passed && thrown != null) {
            throw new InvalidInputException("replication " + thrown.index() + " of " + share.title()
                    + " succeeded in checkpoint " + directory + " but now fails with "
                    + thrown.failure().orElseThrow()
                    + "; the checkpoint is intact, so correct that and run the same sweep again");
        }
    }
}
