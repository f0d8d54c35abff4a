package org.kernfill.sweep.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.engine.Engine;
import org.kernfill.engine.ProgressListener;
import org.kernfill.sweep.internal.checkpoint.Checkpoint;
import org.kernfill.sweep.internal.checkpoint.LogRewrite;
import org.kernfill.sweep.internal.replication.ScenarioShare;
import org.kernfill.sweep.internal.summary.Tally;

/** One run of a sweep or a shard: reads back what the checkpoint holds, does the rest, and tells the listeners. */
public final class SweepRun {
    private static final String STAGE = "replications";

    private final @Nullable Checkpoint checkpoint;
    private final boolean inOrder;
    private final ProgressListener progress;
    private long done;
    private long total;
    private long ofOtherRelease;

    /** With {@code inOrder}, each scenario finishes before the next starts, so that listeners see a fixed order. */
    public SweepRun(@Nullable Checkpoint checkpoint, boolean inOrder, ProgressListener progress) {
        this.checkpoint = checkpoint;
        this.inOrder = inOrder;
        this.progress = progress;
    }

    /** Runs the scenarios, and returns the sums of each. */
    public List<Tally> tallies(List<ScenarioRun> scenarios, int threads, Engine engine) {
        for (ScenarioRun scenario : scenarios) {
            if (checkpoint != null) {
                Checkpoint.Stored stored = checkpoint.recover(scenario.share, engine);
                scenario.next = stored.replications();
                scenario.storedFailures = stored.failures();
                ofOtherRelease += stored.ofOtherRelease();
            }
            total += scenario.remaining() + scenario.storedFailures;
        }
        if (total > 0) {
            progress.onProgress(STAGE, 0, total);
        }
        try (BatchRunner runner = new BatchRunner(threads, engine)) {
            if (inOrder) {
                scenarios.forEach(scenario -> complete(runner, List.of(scenario)));
            } else {
                complete(runner, scenarios);
            }
        }
        return scenarios.stream().map(ScenarioRun::total).toList();
    }

    /** How many replications came from a checkpoint that was started by a release that computes differently. */
    public long ofOtherRelease() {
        return ofOtherRelease;
    }

    private void complete(BatchRunner runner, List<ScenarioRun> scenarios) {
        if (checkpoint != null) {
            for (ScenarioRun scenario : scenarios) {
                if (scenario.storedFailures > 0) {
                    retryFailures(runner, checkpoint, scenario.share);
                }
                checkpoint.read(scenario.share, outcomes -> {
                    scenario.add(outcomes);
                    outcomes.forEach(scenario.listener);
                });
            }
        }
        runner.run(scenarios, (scenario, outcomes) -> {
            if (checkpoint != null) {
                checkpoint.append(scenario.share, outcomes);
            }
            outcomes.forEach(scenario.listener);
            advance(outcomes.size());
        });
    }

    /** A failure may have had a passing cause, or one that has been corrected; keeping it would bias the table. */
    private void retryFailures(BatchRunner runner, Checkpoint checkpoint, ScenarioShare share) {
        try (LogRewrite rewrite = checkpoint.rewrite(share)) {
            runner.retry(share, checkpoint, (stored, again) -> {
                if (!again.failure().equals(stored.failure())) {
                    rewrite.replace(again);
                }
                advance(1);
            });
            rewrite.finish();
        }
    }

    private void advance(int replications) {
        done += replications;
        progress.onProgress(STAGE, done, total);
    }
}
