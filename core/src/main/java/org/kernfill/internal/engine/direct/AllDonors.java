package org.kernfill.internal.engine.direct;

import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.ValueColumns;

/** Leaves no donor out. */
public final class AllDonors extends DonorSelection {
    public AllDonors(BoundKernels bound, MomentLayout moments, ValueColumns columns, double tolerance) {
        super(bound, moments, columns, tolerance, 0);
    }

    @Override
    void reset() {}

    @Override
    boolean admits(QueryWeights query) {
        return true;
    }

    @Override
    double openToCutoff(boolean first) {
        addRange(0, layout.size);
        return KernelShape.NONE;
    }

    @Override
    boolean boundLeftOut(double largestLog) {
        return false;
    }
}
