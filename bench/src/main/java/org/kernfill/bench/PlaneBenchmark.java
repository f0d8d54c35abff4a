package org.kernfill.bench;

import org.kernfill.kernel.Kernel;

/** Two Gaussian terms on rows of very uneven density. */
public class PlaneBenchmark extends ProductFit {
    public PlaneBenchmark() {
        super(Workload.PLANE, Kernel.gaussian(), 0.01, 0.012);
    }
}
