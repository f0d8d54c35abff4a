package org.kernfill.internal.engine.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** A product kernel whose continuous bandwidths may vary from query to query around its own. */
public record BandwidthRule(ProductKernel kernel, @Nullable Variation variation) {
    /** How the bandwidths vary. */
    public interface Variation {
        /** With {@code leaveOut}, each query is a donor that does not count for itself. */
        Bandwidths at(Job job, Bandwidths common, Rows queries, boolean leaveOut);

        /** Writes the bandwidths of one query, which is a single row, after another. For one thread. */
        default BiConsumer<Rows, double[]> atPoints(Job job, Bandwidths common) {
            return (query, bandwidths) -> {
                Bandwidths own = at(job, common, query, false);
                Arrays.setAll(bandwidths, term -> own.at(term, 0));
            };
        }
    }

    public static BandwidthRule fixed(ProductKernel kernel) {
        return new BandwidthRule(kernel, null);
    }

    public List<Kernel> kernels() {
        return kernel.kernels();
    }

    public Bandwidths at(Job job, Rows queries, boolean leaveOut) {
        Bandwidths common = Bandwidths.of(kernel.bandwidths());
        return variation == null || queries.size() == 0 ? common : variation.at(job, common, queries, leaveOut);
    }

    /** The same with no negative weight. */
    public BandwidthRule order2() {
        return new BandwidthRule(kernel.order2(), variation);
    }
}
