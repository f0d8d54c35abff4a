package org.kernfill.internal.space;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.run.Job;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** A product kernel whose continuous bandwidths may vary from query to query around its own. */
public record BandwidthRule(ProductKernel kernel, @Nullable Variation variation) {
    /** How the bandwidths vary. */
    public interface Variation {
        /** With {@code leaveOut}, each query is a donor that does not count for itself. */
        Bandwidths at(Job job, Bandwidths common, Rows queries, boolean leaveOut);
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
