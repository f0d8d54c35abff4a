package org.kernfill.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.kernfill.internal.engine.run.Job;

class SortingTest {
    private static double[] keys(Random random, int count, int style) {
        return IntStream.range(0, count)
                .mapToDouble(i -> switch (style) {
                    case 0 -> random.nextGaussian();
                    case 1 -> random.nextInt(7);
                    case 2 -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(2098) - 1074) + 0.0;
                    case 3 -> 1.7e12 + random.nextInt(1000) / 4096.0;
                    case 4 -> random.nextInt(50) * Double.MIN_VALUE;
                    default -> (2 * random.nextDouble() - 1) * Double.MAX_VALUE;
                })
                .toArray();
    }

    private static int[] stableOrder(double[] keys) {
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    @Property(seed = "1", tries = 200)
    void ordersAsAStableSortDoes(
            @ForAll long seed, @ForAll @IntRange(max = 3000) int count, @ForAll @IntRange(max = 5) int style) {
        double[] keys = keys(new Random(seed), count, style);
        assertArrayEquals(stableOrder(keys), Sorting.order(keys));
    }

    @Property(seed = "2", tries = 100)
    void groupsFollowTheirColumnsInTurn(
            @ForAll long seed, @ForAll @IntRange(max = 2000) int count, @ForAll @IntRange(max = 5) int style) {
        Random random = new Random(seed);
        double[][] columns = {keys(random, count, 1), keys(random, count, style), keys(random, count, 1)};
        Comparator<Integer> byColumns = Comparator.<Integer>comparingDouble(i -> columns[0][i])
                .thenComparingDouble(i -> columns[1][i])
                .thenComparingDouble(i -> columns[2][i]);
        int[] order = IntStream.range(0, count)
                .boxed()
                .sorted(byColumns)
                .mapToInt(i -> i)
                .toArray();
        Groups groups = Groups.of(count, columns);
        assertArrayEquals(order, groups.members());
        for (int i = 1; i < count; i++) {
            int step = byColumns.compare(order[i - 1], order[i]) == 0 ? 0 : 1;
            assertEquals(groups.groupOf()[order[i - 1]] + step, groups.groupOf()[order[i]]);
        }
    }

    @Test
    void countsTheValuesBelowATarget() {
        double[] values = {-2, -0.0, 0, 0, 1, 1, 2, 5, 5};
        for (int count = 0; count <= values.length; count++) {
            for (double target = -3; target < 7; target += 0.5) {
                double limit = target;
                long below =
                        IntStream.range(0, count).filter(i -> values[i] < limit).count();
                assertEquals(below, Bisection.countBelow(values, count, target));
            }
        }
    }

    @Test
    void theParallelSortAgrees() {
        for (int style = 0; style <= 5; style++) {
            double[] keys = keys(new Random(style), 60_000, style);
            int[] rows = Sorting.identity(keys.length);
            Sorting.sort(keys.clone(), rows, new Job(Job.Mode.SCALAR, ForkJoinPool.commonPool(), 3, null)::forEach);
            assertArrayEquals(stableOrder(keys), rows);
        }
    }
}
