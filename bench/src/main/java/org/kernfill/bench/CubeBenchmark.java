package org.kernfill.bench;

import org.kernfill.kernel.Kernel;

/** Three Gaussian terms, two of them with tails. */
public class CubeBenchmark extends ProductFit {
    public CubeBenchmark() {
        super(Workload.CUBE, Kernel.gaussian(), 0.04, 0.2, 0.2);
    }
}
