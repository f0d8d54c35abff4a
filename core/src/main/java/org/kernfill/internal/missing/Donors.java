package org.kernfill.internal.missing;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.ProductKernel;

/** The observed rows of positive weight, with the kernel and the fallback by which they lend their responses. */
public final class Donors {
    private final Job job;
    private final ProductKernel kernel;
    private final Sample sample;
    private final Rows rows;
    private final double[] response;
    private final int neighbours;
    private volatile @Nullable Sites sites;

    public Donors(Job job, ProductKernel kernel, Sample sample, int neighbours) {
        this.job = job;
        this.kernel = kernel;
        this.sample = sample;
        this.rows = sample.rows().select(sample.observed());
        this.response = Rows.gather(sample.response(), sample.observed());
        this.neighbours = neighbours;
    }

    Job job() {
        return job;
    }

    ProductKernel kernel() {
        return kernel;
    }

    Sample sample() {
        return sample;
    }

    Rows rows() {
        return rows;
    }

    public double[] response() {
        return response;
    }

    int neighbours() {
        return neighbours;
    }

    /** Built on first use, since most fits never fall back. Threads that race build equal ones. */
    Sites sites() {
        Sites known = sites;
        if (known == null) {
            known = new Sites(kernel, rows, sample.rows());
            sites = known;
        }
        return known;
    }

    /** How many arrays as long as the sample to hold at once, of those that one pass over the pairs can serve. */
    int batchSize() {
        return Math.max(1, Math.min(32, 4_000_000 / sample.size()));
    }

    /** Says that rows took the mean of their neighbours, and why. */
    String fallbackWarning(int count, String cause) {
        return "At " + count + " row(s) the window is " + cause + ", so the fallback uses the " + neighbours
                + " nearest observed row(s). Widen the bandwidths, or check that such rows resemble the observed ones.";
    }
}
