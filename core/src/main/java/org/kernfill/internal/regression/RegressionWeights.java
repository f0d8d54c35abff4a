package org.kernfill.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.kernfill.internal.smooth.SortedDonors;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.Kernel;

/**
 * The exact weights l(x) that a regression puts on the observed responses. The imputed estimator's weight on a missing
 * row is passed on to the rows that filled it in.
 */
final class RegressionWeights {
    private static final int MOST_QUERIES = 64;
    private static final int MOST_WEIGHTS = 1 << 21;

    private final Regression regression;
    private final List<Kernel> kernels;
    /** Sorted; weights are given in this order. */
    final Responses observed;
    /** The observed and the imputed rows, sorted. */
    private final Rows donors;
    /** Each donor's place among the observed rows, or −1. */
    private final int[] observedPlace;

    RegressionWeights(Regression regression) {
        this.regression = regression;
        kernels = regression.sample.kernels();
        observed = regression.observed().sorted(kernels);
        int[] both = IntStream.concat(
                        Arrays.stream(regression.sample.observed()), Arrays.stream(regression.imputedRows()))
                .toArray();
        Rows unsorted = regression.sample.rows().select(both);
        int[] order = Responses.order(kernels, unsorted);
        donors = unsorted.select(order);
        observedPlace = new int[order.length];
        int place = 0;
        for (int donor = 0; donor < order.length; donor++) {
            observedPlace[donor] = order[donor] < observed.size() ? place++ : -1;
        }
    }

    /**
     * Shows the visitor the weights of a few neighbouring queries at a time, with their indices, from worker threads.
     *
     * @param widen whether an empty window is widened until it holds a donor
     */
    void forEachBlock(Rows queries, boolean widen, BiConsumer<WeightBlock, int[]> visitor) {
        int[] order = Responses.order(kernels, queries);
        int size = Math.max(1, Math.min(MOST_QUERIES, MOST_WEIGHTS / donors.size()));
        Job serial = regression.job.serial().quiet();
        regression.job.forEachWith("weights", (order.length + size - 1) / size, () -> task -> {
            int[] members = Arrays.copyOfRange(order, task * size, Math.min(order.length, (task + 1) * size));
            WeightBlock block = new WeightBlock(queries.select(members), donors.size());
            regression.smoother.weights(serial, block.points, donors, block::set);
            if (widen) {
                widen(serial, block);
            }
            visitor.accept(regression.hasImputations() ? passOn(serial, block) : block, members);
        });
    }

    private void widen(Job job, WeightBlock block) {
        int[] empty = block.unknown();
        if (empty.length > 0) {
            new Pilots(regression.smoother, new SortedDonors(kernels, donors))
                    .widened(block.points.select(empty))
                    .forEach(job, (window, i) -> block.set(empty[i], window.weights(), window.from(), window.to()));
        }
    }

    private WeightBlock passOn(Job job, WeightBlock outer) {
        WeightBlock block = new WeightBlock(outer.points, observed.size());
        System.arraycopy(outer.known, 0, block.known, 0, block.size());
        int[] support = outer.support();
        for (int donor : support) {
            int place = observedPlace[donor];
            if (place >= 0) {
                block.cover(place, place + 1);
                for (int query = 0; query < block.size(); query++) {
                    block.rows[query][place] = outer.rows[query][donor];
                }
            }
        }
        int[] imputed =
                Arrays.stream(support).filter(donor -> observedPlace[donor] < 0).toArray();
        regression.smoother.weights(
                job,
                donors.select(imputed),
                observed.rows(),
                (i, weights, from, to) -> block.addThrough(outer, imputed[i], 1, weights, from, to));
        return block;
    }
}
