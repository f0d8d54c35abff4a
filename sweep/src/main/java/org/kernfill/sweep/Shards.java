package org.kernfill.sweep;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;

/** Splits a sweep into shards, and puts them together again. */
final class Shards {
    private Shards() {}

    /**
     * Deals each scenario's replications out in turn, so that the shards cost about the same. Its key picks the shard to
     * start at: that spreads short scenarios, and stays put when a checkpointed shard is extended.
     */
    static List<Cell> deal(List<Cell> whole, int index, int count) {
        if (count < 1 || index < 0 || index >= count) {
            throw new InvalidInputException(
                    "there is no shard " + index + " of " + count + "; they are numbered from 0 to the count less 1");
        }
        return whole.stream()
                .map(cell -> cell.share(Math.floorMod(index - (long) Math.floorMod(cell.key(), count), count), count))
                .toList();
    }

    /** What the shards of one sweep have in common. */
    static String identity(Study study, List<Cell> cells) {
        StringBuilder text = new StringBuilder(study.name() + '\0' + study.revision());
        for (Cell cell : cells) {
            text.append("\0" + cell.key() + ' ' + cell.sweepSeed() + ' ' + cell.replications());
            for (Scenario.Measure measure : cell.scenario().measures()) {
                text.append("\0" + measure.estimator() + '\0' + measure.metric().name());
            }
        }
        return Labels.digest(text.toString());
    }

    static SweepResult combine(Study study, long seed, List<Cell> cells, Iterable<Shard> shards) {
        String identity = identity(study, cells);
        List<Tally> tallies =
                cells.stream().map(cell -> new Tally(cell.scenario())).toList();
        SortedSet<Arithmetic> used =
                new TreeSet<>(Comparator.comparingInt(Arithmetic::lanes).thenComparing(Arithmetic::backend));
        BitSet seen = new BitSet();
        int count = 0;
        for (Shard shard : shards) {
            Arguments.required("a shard", shard);
            if (!shard.sweep().equals(identity) || (count != 0 && shard.count() != count)) {
                throw new InvalidInputException("shard " + shard.index() + " is of another sweep; all need the same "
                        + "study, scenarios, seed, replications and number of shards");
            }
            if (seen.get(shard.index())) {
                throw new InvalidInputException("shard " + shard.index() + " was given twice; give each once");
            }
            count = shard.count();
            seen.set(shard.index());
            used.add(shard.arithmetic());
            IntStream.range(0, tallies.size()).forEach(i -> tallies.get(i).merge(shard.tally(i)));
        }
        if (seen.nextClearBit(0) < Math.max(count, 1)) {
            throw new InvalidInputException("shard " + seen.nextClearBit(0) + " is missing; give every shard once");
        }
        return new SweepResult(study.name(), seed, cells, tallies, List.copyOf(used));
    }
}
