package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** The walk through the tree against a look at every donor. Whole numbers make ties of both donors and distances. */
class NeighbourSitesTest {
    @ParameterizedTest
    @CsvSource({"1, 3000, 1", "2, 40, 1", "2, 40, 150", "6, 5, 7", "8, 1000, 1", "8, 1000, 40"})
    void findsWhatAFullScanDoes(int terms, int values, int k) {
        SplittableRandom random = new SplittableRandom(k);
        Rows donors = draw(random, terms, values, 1500);
        Rows queries = draw(random, terms, values + 2, 100);
        ProductKernel kernel = ProductKernel.of(Collections.nCopies(terms, Kernel.gaussian()), Columns.ones(terms));
        NeighbourSites sites = new NeighbourSites(PathAgreementTest.BOTH.get(0), kernel, donors, donors, weight -> 1);
        int[] all = Sorting.identity(queries.size());
        double near = Arrays.stream(distances(queries, 0, donors)).min().orElseThrow() + 0.01;
        int[] beyond = sites.nearestBeyond(queries, all, near);
        int[][] nearest = sites.nearest(queries, all, k, false);
        double[] radii = sites.distances(queries, k, false, false);
        for (int query : all) {
            double[] distances = distances(queries, query, donors);
            double[] sorted = Arrays.stream(distances).sorted().toArray();
            assertEquals(sorted[0] < near ? -1 : sorted[0], beyond[query] < 0 ? -1 : distances[beyond[query]]);
            assertEquals(sorted[k - 1], radii[query]);
            int[] expected = IntStream.range(0, distances.length)
                    .filter(donor -> distances[donor] <= sorted[k - 1])
                    .map(donor -> sites.groups.groupOf()[donor])
                    .distinct()
                    .sorted()
                    .toArray();
            assertArrayEquals(expected, Arrays.stream(nearest[query]).sorted().toArray());
        }
    }

    private static Rows draw(SplittableRandom random, int terms, int values, int size) {
        return Rows.of(Stream.generate(
                        () -> random.ints(size, 0, values).asDoubleStream().toArray())
                .limit(terms)
                .toArray(double[][]::new));
    }

    private static double[] distances(Rows queries, int query, Rows donors) {
        return IntStream.range(0, donors.size())
                .mapToDouble(donor -> Math.sqrt(IntStream.range(0, donors.termCount())
                        .mapToDouble(term -> Math.pow(donors.column(term)[donor] - queries.column(term)[query], 2))
                        .sum()))
                .toArray();
    }
}
