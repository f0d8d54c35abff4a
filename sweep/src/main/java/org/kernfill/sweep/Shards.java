package org.kernfill.sweep;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.internal.replication.BackendUsed;
import org.kernfill.sweep.internal.replication.Labels;
import org.kernfill.sweep.internal.replication.ScenarioShare;
import org.kernfill.sweep.internal.summary.Measure;
import org.kernfill.sweep.internal.summary.Tally;

/** Splits a sweep into shards, and puts them together again. */
final class Shards {
    private Shards() {}

    static void checkIndex(int index, int count) {
        if (count < 1 || index < 0 || index >= count) {
            throw new InvalidInputException("there is no shard " + index + " of " + count
                    + "; expected a count of 1 or more, and an index from 0 to count - 1");
        }
    }

    /**
     * Gives a scenario's replications to the shards in turn, so that the shards cost about the same. The scenario's key
     * picks the first shard: that spreads short scenarios, and does not change when a checkpointed shard is extended.
     */
    static ScenarioShare share(Scenario<?> scenario, long seed, int index, int count) {
        long key = Labels.key(scenario.labels());
        int first = Math.floorMod(index - (long) Math.floorMod(key, count), count);
        return new ScenarioShare(
                key, scenario.title(), scenario::simulate, seed, scenario.replications(), first, count);
    }

    /** A digest of what the shards of one sweep have in common. */
    static String identity(Study study, long seed, List<Scenario<?>> scenarios) {
        StringBuilder text = new StringBuilder(study.name() + '\0' + study.revision());
        for (Scenario<?> scenario : scenarios) {
            text.append("\0" + Labels.key(scenario.labels()) + ' ' + seed + ' ' + scenario.replications());
            for (Measure measure : scenario.measures()) {
                text.append("\0" + measure.estimator() + '\0' + measure.metric());
            }
        }
        return Labels.digest(text.toString());
    }

    static SweepResult combine(Study study, long seed, List<Scenario<?>> scenarios, Iterable<Shard> shards) {
        String identity = identity(study, seed, scenarios);
        List<Tally> tallies = scenarios.stream()
                .map(scenario -> new Tally(scenario.measures()))
                .toList();
        SortedSet<BackendUsed> used =
                new TreeSet<>(Comparator.comparingInt(BackendUsed::lanes).thenComparing(BackendUsed::backend));
        BitSet seen = new BitSet();
        int count = 0;
        long ofOtherRelease = 0;
        for (Shard shard : shards) {
            Arguments.required("a shard", shard);
            if (!shard.sweep().equals(identity) || (count != 0 && shard.count() != count)) {
                throw new InvalidInputException(
                        "shard " + shard.index() + " belongs to another sweep; all shards need the same "
                                + "study, scenarios, seed, replications and number of shards");
            }
            if (seen.get(shard.index())) {
                throw new InvalidInputException("shard " + shard.index() + " was given twice; give each once");
            }
            count = shard.count();
            seen.set(shard.index());
            used.add(shard.backendUsed());
            ofOtherRelease += shard.ofOtherRelease();
            IntStream.range(0, tallies.size()).forEach(i -> tallies.get(i).merge(shard.tally(i)));
        }
        if (seen.nextClearBit(0) < Math.max(count, 1)) {
            throw new InvalidInputException("shard " + seen.nextClearBit(0) + " is missing; give every shard once");
        }
        return new SweepResult(study.name(), seed, scenarios, tallies, List.copyOf(used), ofOtherRelease);
    }
}
