package org.kernfill.sweep;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kernfill.engine.Engine;
import org.kernfill.engine.ProgressListener;

/** One run of a sweep or a shard: reads back what the checkpoint holds, does the rest, and tells the listeners. */
final class Run {
    private static final String STAGE = "replications";

    private final @Nullable Checkpoint checkpoint;
    private final @Nullable Consumer<Outcome> listener;
    private final ProgressListener progress;
    private long done;
    private long total;

    Run(@Nullable Checkpoint checkpoint, @Nullable Consumer<Outcome> listener, ProgressListener progress) {
        this.checkpoint = checkpoint;
        this.listener = listener;
        this.progress = progress;
    }

    List<Tally> tallies(List<Cell> cells, int threads, Engine engine) {
        List<Runner.Lane> lanes = cells.stream()
                .map(cell -> new Runner.Lane(cell, checkpoint == null ? 0 : checkpoint.recover(cell, engine)))
                .toList();
        total = lanes.stream().mapToLong(Runner.Lane::remaining).sum();
        if (total > 0) {
            progress.onProgress(STAGE, 0, total);
        }
        try (Runner runner = new Runner(threads, engine)) {
            if (listener == null) {
                complete(runner, lanes);
            } else {
                // The listener is promised one order, whatever the threads and the checkpoint.
                lanes.forEach(lane -> complete(runner, List.of(lane)));
            }
        }
        return lanes.stream().map(Runner.Lane::total).toList();
    }

    private void complete(Runner runner, List<Runner.Lane> lanes) {
        if (checkpoint != null) {
            for (Runner.Lane lane : lanes) {
                checkpoint.read(lane.cell, outcomes -> {
                    lane.add(outcomes);
                    tell(outcomes);
                });
            }
        }
        runner.run(lanes, (cell, outcomes) -> {
            if (checkpoint != null) {
                checkpoint.append(cell, outcomes);
            }
            tell(outcomes);
            done += outcomes.size();
            progress.onProgress(STAGE, done, total);
        });
    }

    private void tell(List<Outcome> outcomes) {
        if (listener != null) {
            outcomes.forEach(listener);
        }
    }
}
