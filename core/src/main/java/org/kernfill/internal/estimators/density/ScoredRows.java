package org.kernfill.internal.estimators.density;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Spread;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.sample.Words;

/**
 * The rows that may set a density's bandwidths. The likelihood of a heap of ties grows without bound as h shrinks, and
 * that of a lone row falls without bound, so either would outweigh all other rows.
 */
final class ScoredRows {
    /** A heap holds at least this share of the rows, and this many times as many as the values around it. */
    private static final double HEAP_SHARE = 0.02;

    private static final double HEAP_HEIGHT = 8;
    private static final int NEARBY_VALUES = 5;

    /** A term with fewer other values than this is discrete, and has no heaps. */
    private static final int FEWEST_VALUES = 10;

    /** A lone row is at least this many of the rule's kernel widths from every other. */
    private static final double LONE_WIDTHS = 10;

    private final Sample sample;
    private final List<Warning> warnings = new ArrayList<>();
    private int[] kept;
    private final int[] queries;

    ScoredRows(Sample sample) {
        this.sample = sample;
        kept = sample.observed();
        int[] continuous = Terms.continuous(sample.kernels());
        for (int term : continuous) {
            Job.checkInterrupt();
            dropHeaps(term);
        }
        boolean[] lone = new boolean[kept.length];
        for (int term : continuous) {
            Job.checkInterrupt();
            markLoneRows(term, continuous.length, lone);
        }
        int[] others = Columns.where(lone.length, i -> !lone[i]);
        queries = others.length > 0 ? others : Sorting.identity(lone.length);
    }

    /** All rows but the heaps. */
    Rows donors() {
        return sample.rows().select(kept);
    }

    /** Those of the {@link #donors} that are not lone. */
    int[] queries() {
        return queries;
    }

    List<Warning> warnings() {
        return warnings;
    }

    private void dropHeaps(int term) {
        double[] values = Columns.gather(sample.rows().column(term), kept);
        Groups groups = Groups.of(values.length, values);
        BitSet heaps = new BitSet();
        IntStream.range(0, groups.count())
                .filter(group -> isHeap(groups, group))
                .forEach(heaps::set);
        if (heaps.isEmpty() || groups.count() - heaps.cardinality() < FEWEST_VALUES) {
            return;
        }
        int[] rest = Columns.where(kept.length, i -> !heaps.get(groups.groupOf()[i]));
        List<String> labels = heaps.stream()
                .mapToObj(group -> Words.number(values[groups.members()[groups.start(group)]]))
                .toList();
        warnings.add(Code.TIES.warning(sample.terms().get(term) + " has a heap of ties: "
                + Words.rows(kept.length - rest.length)
                + " at " + Words.list(labels) + ". The search left them out, and the density smooths them into a peak;"
                + " it is better to report their share apart, and estimate the density of the other rows."));
        kept = Columns.gather(kept, rest);
    }

    private static boolean isHeap(Groups groups, int group) {
        int size = groups.start(group + 1) - groups.start(group);
        if (size < Math.max(HEAP_HEIGHT, HEAP_SHARE * groups.members().length)) {
            return false;
        }
        // Counts often fall away steeply on one side, so the two sides are judged apart.
        return size
                >= HEAP_HEIGHT
                        * Math.max(
                                usualSize(groups, group - NEARBY_VALUES, group),
                                usualSize(groups, group + 1, group + 1 + NEARBY_VALUES));
    }

    private static double usualSize(Groups groups, int from, int to) {
        int low = Math.max(0, from);
        int high = Math.min(groups.count(), to);
        return high <= low ? 0 : (groups.start(high) - groups.start(low)) / (double) (high - low);
    }

    private void markLoneRows(int term, int terms, boolean[] lone) {
        double[] values = Columns.gather(sample.rows().column(term), kept);
        int[] order = Sorting.order(values);
        Spread spread = Spread.of(values, Columns.gather(sample.rows().weights(), kept));
        ContinuousFamily family = Terms.continuousFamily(sample.kernels().get(term));
        double median = values[order[order.length / 2]];
        double h = family.fromGaussian(spread.normalReference(terms), median);
        // Beyond √(n/2) widths, one row costs the mean log likelihood more than a whole unit.
        double widths = Math.max(LONE_WIDTHS, Math.sqrt(values.length / 2.0));
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < order.length && order.length >= FEWEST_VALUES; i++) {
            double value = values[order[i]];
            double below = i == 0 ? Double.POSITIVE_INFINITY : value - values[order[i - 1]];
            double above = i == order.length - 1 ? Double.POSITIVE_INFINITY : values[order[i + 1]] - value;
            if (Math.min(below, above)
                    > widths * Math.max(spread.normalReference(terms), family.standardDeviation(h, value))) {
                lone[order[i]] = true;
                found.add(order[i]);
            }
        }
        if (!found.isEmpty()) {
            int last = found.get(found.size() - 1);
            warnings.add(Code.LONE_ROWS.warning(sample.terms().get(term) + " has " + Words.rows(found.size())
                    + " far from all others, such as the outlier " + Words.number(values[last]) + " in "
                    + sample.describeRow(kept[last])
                    + ". The search did not score such lone rows; check whether they are codes for a missing value."));
        }
    }
}
