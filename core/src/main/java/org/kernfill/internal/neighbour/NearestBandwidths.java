package org.kernfill.internal.neighbour;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.space.BandwidthRule;
import org.kernfill.internal.space.Bandwidths;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.Kernel;

/** Multiplies all of a query's kernel widths by its distance, in units of those widths, to its k-th nearest donor. */
public record NearestBandwidths(List<Kernel> kernels, NeighbourSites sites, int neighbours)
        implements BandwidthRule.Variation {
    @Override
    public Bandwidths at(Job job, Bandwidths common, Rows queries, boolean leaveOut) {
        double[] distances = sites.distances(queries, neighbours, leaveOut, true);
        Bandwidths local = common;
        for (int term : Terms.continuous(kernels)) {
            double power = 1 / Terms.continuousFamily(kernels.get(term)).widthPower();
            // With no distance, all donors of the cell lie at the query, and any bandwidth gives them equal weights.
            local = local.withByQuery(
                    term,
                    Arrays.stream(distances)
                            .map(distance -> common.common(term) * (distance > 0 ? Math.pow(distance, power) : 1))
                            .toArray());
        }
        return local;
    }
}
