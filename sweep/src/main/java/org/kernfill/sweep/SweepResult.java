package org.kernfill.sweep;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.engine.Backend;
import org.kernfill.sweep.internal.replication.BackendUsed;
import org.kernfill.sweep.internal.replication.Quantity;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.summary.Measure;
import org.kernfill.sweep.internal.summary.Tally;

/** A sweep's table, with its failures and warnings. Immutable. */
public final class SweepResult implements Warned {
    private final String study;
    private final long seed;
    private final BackendUsed backendUsed;
    private final List<Summary> rows = new ArrayList<>();
    private final List<Outcome> failures = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final long replications;
    private final long failed;

    SweepResult(
            String study,
            long seed,
            List<Scenario<?>> scenarios,
            List<Tally> tallies,
            List<BackendUsed> used,
            long ofOtherRelease) {
        this.study = study;
        this.seed = seed;
        this.backendUsed = used.get(0);
        this.replications = tallies.stream().mapToLong(Tally::replications).sum();
        this.failed = tallies.stream().mapToLong(Tally::failed).sum();
        for (int i = 0; i < scenarios.size(); i++) {
            addFailures(scenarios.get(i), tallies.get(i));
            addRows(scenarios.get(i), tallies.get(i));
        }
        long withoutError = rows.stream()
                .filter(row -> row.replications() > 0 && Double.isNaN(row.mcse()))
                .count();
        if (withoutError > 0) {
            warnings.add(
                    Code.FEW_REPLICATIONS.warning(
                            withoutError
                                    + " rows of the table have too few replications for a standard error; ask for more with Sweep.withReplications"));
        }
        if (used.size() > 1) {
            warnings.add(
                    Code.MIXED_RUNS.warning(
                            "the shards ran on different back ends " + used
                                    + ", so a rerun may differ in the last digits; use Sweep.withBackend(Backend.SCALAR) to avoid that"));
        }
        if (ofOtherRelease > 0) {
            warnings.add(Code.MIXED_RUNS.warning(ofOtherRelease + " of " + replications
                    + " replications were read from a checkpoint that another release of Kernfill started. That release "
                    + "computes differently, so they could not be checked, and a fresh run may give another table; "
                    + "give Sweep.withCheckpoint a new directory to get this release's results alone"));
        }
    }

    private void addFailures(Scenario<?> scenario, Tally tally) {
        for (Tally.Failure failure : tally.firstFailures()) {
            failures.add(
                    new Outcome(scenario.labels(), Recording.failed(failure.index(), failure.seed(), failure.cause())));
        }
        if (tally.failed() > 0) {
            Tally.Failure first = tally.firstFailures().get(0);
            warnings.add(Code.FAILED_REPLICATIONS.warning(
                    tally.failed() + " of " + tally.replications() + " replications of " + scenario.title()
                            + " failed and are left out; the first is number " + first.index() + ", with seed "
                            + first.seed() + ": " + first.cause()));
        }
    }

    private void addRows(Scenario<?> scenario, Tally tally) {
        List<Measure> measures = scenario.measures();
        int succeeded = tally.replications() - tally.failed();
        List<String> gaps = new ArrayList<>();
        for (int k = 0; k < measures.size(); k++) {
            Summary row = new Summary(scenario.labels(), measures.get(k), tally.sums(k));
            rows.add(row);
            if (row.replications() < succeeded) {
                gaps.add((succeeded - row.replications()) + " for " + new Quantity(row.estimator(), row.metric()));
            }
        }
        if (!gaps.isEmpty()) {
            warnings.add(Code.FAILED_REPLICATIONS.warning(
                    "of " + succeeded + " replications of " + scenario.title() + ", some recorded no finite value "
                            + "and are left out: " + String.join(", ", gaps)
                            + "; Sweep.withOutcomes shows what was recorded, and under which names"));
        }
    }

    /** Returns the study's name. */
    public String study() {
        return study;
    }

    /** Returns the sweep's seed. */
    public long seed() {
        return seed;
    }

    /** Returns the table, in the order of the study's scenarios and metrics. */
    public List<Summary> rows() {
        return List.copyOf(rows);
    }

    /** Returns the number of replications in all scenarios together, failed ones included. */
    public long replications() {
        return replications;
    }

    /** Returns how many replications threw. */
    public long failed() {
        return failed;
    }

    /** Returns the first 20 failed replications of each scenario. */
    public List<Outcome> failures() {
        return List.copyOf(failures);
    }

    /** Returns what was left out of the table, and what to do about it. */
    @Override
    public List<Warning> codedWarnings() {
        return List.copyOf(warnings);
    }

    /** Returns the back end that ran: SIMD or SCALAR. If shards differed, it is the narrowest, and a warning says so. */
    public Backend backend() {
        return backendUsed.backend();
    }

    /** Returns the number of doubles in one of that back end's vectors. */
    public int lanes() {
        return backendUsed.lanes();
    }
}
