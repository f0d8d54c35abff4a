package org.kernfill.bench;

import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for each replication of a whole sweep, with its threads, sums and summaries, on one thread and on two. */
@State(Scope.Benchmark)
@OperationsPerInvocation(SweepBenchmark.REPLICATIONS)
@Ratio(slow = "oneThread", fast = "twoThreads", atLeast = 1.8)
public class SweepBenchmark {
    static final int REPLICATIONS = 10_000;

    private Sweep sweep;

    @Setup
    public void setUp() {
        sweep = Sweep.of(Studies.named("cheng-chu")).withOnly("part", "table").withReplications(REPLICATIONS);
        if (sweep.scenarios().size() != 1 || sweep.run().failed() > 0) {
            throw new IllegalStateException("expected one scenario, and no failed replication");
        }
    }

    @Benchmark
    public SweepResult oneThread() {
        return sweep.withThreads(1).run();
    }

    @Benchmark
    public SweepResult twoThreads() {
        return sweep.withThreads(2).run();
    }
}
