package org.kernfill.sweep.internal.run;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;
import org.kernfill.sweep.internal.summary.Measure;
import org.kernfill.sweep.internal.summary.Tally;

/** How far one scenario's share has run, and its sums so far. Only {@link #add} is called from worker threads. */
public final class ScenarioRun {
    final ScenarioShare share;
    final Consumer<Recording> listener;

    /** The position of the next replication to start. */
    int next;

    int storedFailures;
    int batchSize = 1;

    private final List<Measure> measures;

    /** A thread takes a tally out while it adds to it, so that threads need not wait for each other. */
    private final Queue<Tally> idleTallies = new ConcurrentLinkedQueue<>();

    /** The listener gets every replication in order, on the thread that runs the sweep. */
    public ScenarioRun(ScenarioShare share, List<Measure> measures, Consumer<Recording> listener) {
        this.share = share;
        this.measures = measures;
        this.listener = listener;
    }

    int remaining() {
        return share.size() - next;
    }

    void add(List<Recording> outcomes) {
        Tally idle = idleTallies.poll();
        Tally tally = idle == null ? new Tally(measures) : idle;
        outcomes.forEach(outcome -> tally.add(measures, outcome));
        idleTallies.add(tally);
    }

    Tally total() {
        Tally total = new Tally(measures);
        idleTallies.forEach(total::merge);
        return total;
    }
}
