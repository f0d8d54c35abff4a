package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.sample.Words;

/** Warns where two columns are observed together too seldom, or only in part of the table, to show their relation. */
final class Overlaps {
    /** The share of a weak relation that may still be lacking at the end. */
    private static final double HARMLESS_LACK = 0.1;

    /** A stretch of rows that all lack a column is put down to chance unless that is less likely than this. */
    private static final double CHANCE = 1e-6;

    /** Gaps that grow commoner along a column often fill its far tail, so only this share of them is worth a warning. */
    private static final double LEAST_SHARE_BEYOND = 0.2;

    private final TableVariables variables;
    private final List<BitSet> observed = new ArrayList<>();
    private final double lendingRows;

    Overlaps(TableVariables variables) {
        this.variables = variables;
        for (Variable variable : variables.all()) {
            BitSet own = new BitSet();
            Arrays.stream(variable.observed()).forEach(own::set);
            observed.add(own);
        }
        lendingRows = (double)
                Arrays.stream(variables.weights()).filter(weight -> weight > 0).count();
    }

    private record Pair(int first, int second, int rows, int neededCycles) {}

    /** Some gaps of a column that have no observed row like them in another. */
    private record Stretch(int gaps, String where) {}

    /** Names the gaps at a level, or in a range, in which their column is never observed. */
    List<Warning> unsupportedGaps() {
        Map<String, String> atLevels = new LinkedHashMap<>();
        Map<String, String> beyond = new LinkedHashMap<>();
        for (int variable : variables.incomplete()) {
            Job.checkInterrupt();
            Variable target = variables.all().get(variable);
            longestStretch(target, true).ifPresent(where -> atLevels.put(target.name(), where));
            if (!atLevels.containsKey(target.name())) {
                longestStretch(target, false).ifPresent(where -> beyond.put(target.name(), where));
            }
        }
        String advice = ". The data say little about these cells, and they are filled all the same; if no value applies"
                + " there, disregard them, or name the column in TableImputation.withExcluded.";
        List<Warning> warnings = new ArrayList<>();
        if (!atLevels.isEmpty()) {
            warnings.add(
                    Code.UNOBSERVED_LEVEL.warning("Some gaps are at a level that never has a value in their column: "
                            + TableVariables.reasons(atLevels) + advice));
        }
        if (!beyond.isEmpty()) {
            warnings.add(
                    Code.EXTRAPOLATED.warning("Some gaps lie beyond all rows that have a value in their column, and"
                            + " are extrapolated: " + TableVariables.reasons(beyond) + advice));
        }
        return warnings;
    }

    private Optional<String> longestStretch(Variable target, boolean amongLevels) {
        List<Stretch> stretches = new ArrayList<>();
        for (Variable other : variables.all()) {
            if (other.isCategorical() == amongLevels) {
                double[] lending = known(other, target.observed());
                double[] lacking = known(other, target.gaps());
                double share = (double) lacking.length / (lacking.length + lending.length);
                (amongLevels ? levelsWithout(other, lending, lacking) : tailsWithout(other, lending, lacking))
                        .filter(stretch -> StrictMath.pow(share, stretch.gaps) < CHANCE)
                        .filter(stretch -> amongLevels || stretch.gaps >= LEAST_SHARE_BEYOND * target.gaps().length)
                        .forEach(stretches::add);
            }
        }
        return stretches.stream()
                .max(Comparator.comparingInt(Stretch::gaps))
                .map(stretch -> Words.rows(stretch.gaps) + " where " + stretch.where);
    }

    private static double[] known(Variable variable, int[] rows) {
        return Arrays.stream(Columns.gather(variable.values(), rows))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    private static Stream<Stretch> levelsWithout(Variable factor, double[] lending, double[] lacking) {
        int[] gaps = new int[factor.levels().size()];
        Arrays.stream(lacking).forEach(level -> gaps[(int) level]++);
        Arrays.stream(lending).forEach(level -> gaps[(int) level] = 0);
        return IntStream.range(0, gaps.length)
                .filter(level -> gaps[level] > 0)
                .mapToObj(level -> new Stretch(
                        gaps[level],
                        Words.quote(factor.name()) + " is "
                                + Words.quote(factor.levels().get(level))));
    }

    private static Stream<Stretch> tailsWithout(Variable column, double[] lending, double[] lacking) {
        double least = Arrays.stream(lending).min().orElse(Double.NaN);
        double most = Arrays.stream(lending).max().orElse(Double.NaN);
        String name = Words.quote(column.name());
        return Stream.of(
                new Stretch(
                        (int) Arrays.stream(lacking)
                                .filter(value -> value < least)
                                .count(),
                        name + " is lower"),
                new Stretch(
                        (int) Arrays.stream(lacking)
                                .filter(value -> value > most)
                                .count(),
                        name + " is higher"));
    }

    /** Names the columns that never meet, and those that meet too seldom for this many cycles. */
    List<Warning> thinPairs(int cycles) {
        List<Pair> apart = new ArrayList<>();
        List<Pair> slow = new ArrayList<>();
        for (int a = 0; a < observed.size(); a++) {
            for (int b = a + 1; b < observed.size(); b++) {
                Pair pair = pair(a, b);
                if (pair.rows == 0) {
                    apart.add(pair);
                } else if (pair.neededCycles > cycles) {
                    slow.add(pair);
                }
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (!apart.isEmpty()) {
            warnings.add(Code.NEVER_TOGETHER.warning("No row has both " + first(apart)
                    + ", so the data do not say how they are related; do not estimate that from the filled table."));
        }
        if (!slow.isEmpty()) {
            slow.sort(Comparator.comparingInt(pair -> -pair.neededCycles));
            warnings.add(Code.NOT_SETTLED.warning(
                    "Both " + first(slow) + " are observed in only " + Words.rows(slow.get(0).rows)
                            + ", so their relation has not settled and is too weak in the filled table. If you will estimate it,"
                            + " raise TableImputation.withCycles to " + slow.get(0).neededCycles + "."));
        }
        return warnings;
    }

    /**
     * The random start makes two columns unrelated, and only the rows that have both bring their relation back. Where
     * those are few it grows too slowly for a trace to show. But the gaps alone give the rate: each fit keeps as much of
     * the lack as it has rows in which the other column is filled.
     */
    private Pair pair(int a, int b) {
        BitSet both = (BitSet) observed.get(a).clone();
        both.and(observed.get(b));
        int rows = both.cardinality();
        double filledInFirst = 1 - (double) rows / observed.get(a).cardinality();
        double filledInSecond = 1 - (double) rows / observed.get(b).cardinality();
        double rate = filledInFirst * filledInSecond;
        if (rate == 0
                || variables.all().get(a).featureCount() == 0
                || variables.all().get(b).featureCount() == 0) {
            return new Pair(a, b, rows, 0);
        }
        double lack = 1;
        int response = variables.response();
        if (response >= 0) {
            // After the warm-up, the response is fitted to its observed rows and every other column to all rows.
            lack = StrictMath.pow(rate, Chain.WARM_UP_CYCLES);
            rate = response == a ? filledInFirst : response == b ? filledInSecond : 1 - rows / lendingRows;
        }
        return new Pair(a, b, rows, (int) Math.ceil(StrictMath.log(HARMLESS_LACK / lack) / StrictMath.log(rate)));
    }

    private String first(List<Pair> pairs) {
        return Words.quote(variables.all().get(pairs.get(0).first).name()) + " and "
                + Words.quote(variables.all().get(pairs.get(0).second).name())
                + (pairs.size() == 1 ? "" : " (one of " + pairs.size() + " such pairs)");
    }
}
