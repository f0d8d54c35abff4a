package org.kernfill.internal.engine.neighbour;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;

/** Multiplies all of a query's kernel widths by its distance, in units of those widths, to its k-th nearest donor. */
public record NearestBandwidths(List<Kernel> kernels, NeighbourSites sites, int neighbours)
        implements BandwidthRule.Variation {
    @Override
    public Bandwidths at(Job job, Bandwidths common, Rows queries, boolean leaveOut) {
        double[] distances = sites.distances(queries, neighbours, leaveOut, true);
        Bandwidths local = common;
        for (int term : Terms.continuous(kernels)) {
            DoubleUnaryOperator bandwidth = byDistance(common, term);
            local = local.withByQuery(
                    term, Arrays.stream(distances).map(bandwidth).toArray());
        }
        return local;
    }

    @Override
    public BiConsumer<Rows, double[]> atPoints(Job job, Bandwidths common) {
        NeighbourSearch search = new NeighbourSearch(sites);
        int[] terms = Terms.continuous(kernels);
        List<DoubleUnaryOperator> rules =
                Arrays.stream(terms).mapToObj(term -> byDistance(common, term)).toList();
        return (query, bandwidths) -> {
            double distance = search.distanceAlone(query, 0, neighbours) / sites.smallestUnit;
            for (int c = 0; c < terms.length; c++) {
                bandwidths[terms[c]] = rules.get(c).applyAsDouble(distance);
            }
        };
    }

    private DoubleUnaryOperator byDistance(Bandwidths common, int term) {
        double power = 1 / Terms.continuousFamily(kernels.get(term)).widthPower();
        // With no distance, all donors of the cell lie at the query, and any bandwidth gives them equal weights.
        return distance -> common.common(term) * (distance > 0 ? Math.pow(distance, power) : 1);
    }
}
