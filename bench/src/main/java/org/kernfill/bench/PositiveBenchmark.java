package org.kernfill.bench;

import org.kernfill.kernel.Kernel;

/** A product of two gamma kernels. */
public class PositiveBenchmark extends ProductFit {
    public PositiveBenchmark() {
        super(Workload.POSITIVE, Kernel.gamma(), 0.01, 0.02);
    }
}
