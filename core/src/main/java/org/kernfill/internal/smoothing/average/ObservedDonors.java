package org.kernfill.internal.smoothing.average;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.ProductKernel;

/** The observed rows of positive weight, with the kernel and the fallback by which they lend their responses. */
public final class ObservedDonors {
    /** Below this many donors, in effect, their spread says too little of the rows that they stand in for. */
    private static final int FEWEST_DONORS = 15;

    private final Job job;
    private final BandwidthRule rule;
    private final Donors prepared;
    private final Sample sample;
    private final Rows rows;
    private final double[] response;
    private final int neighbours;
    private volatile @Nullable NeighbourSites sites;

    public ObservedDonors(Job job, BandwidthRule rule, Sample sample, int neighbours) {
        this.job = job;
        this.rule = rule;
        this.sample = sample;
        this.rows = sample.rows().select(sample.observed());
        this.response = Columns.gather(sample.response(), sample.observed());
        this.neighbours = neighbours;
        prepared = new Donors(rule.kernels(), rows);
    }

    public Job job() {
        return job;
    }

    public ProductKernel kernel() {
        return rule.kernel();
    }

    BandwidthRule rule() {
        return rule;
    }

    Donors prepared() {
        return prepared;
    }

    public Sample sample() {
        return sample;
    }

    public Rows rows() {
        return rows;
    }

    public double[] response() {
        return response;
    }

    int neighbours() {
        return neighbours;
    }

    /** Built on first use, since most fits never fall back. Threads that race build equal ones. */
    NeighbourSites sites() {
        NeighbourSites known = sites;
        if (known == null) {
            known = new NeighbourSites(
                    job,
                    kernel(),
                    rows,
                    sample.rows(),
                    Weighted.repeats(sample.rows().weights()));
            sites = known;
        }
        return known;
    }

    /** How many arrays as long as the sample to hold at once, of those that one pass over the pairs can serve. */
    public int batchSize() {
        return Math.max(1, Math.min(64, 4_000_000 / sample.size()));
    }

    /** Warns if an interval rests on very few donors, in effect, and each stands for four rows or more. */
    public List<Warning> scarcityWarnings(double effective) {
        int all = sample.observed().length + sample.missing().length;
        return effective < FEWEST_DONORS && 4 * effective <= all && rows.size() > 1
                ? List.of(Code.TOO_FEW_ROWS.warning("In effect " + Math.round(effective)
                        + " observed rows stand for all "
                        + all + ", so intervals may cover far less often than their level; observe more responses, or"
                        + " leave out the rows that are least like the observed ones."))
                : List.of();
    }

    /** Says that rows took the mean of their neighbours, and why. */
    Warning fallbackWarning(int count, String cause) {
        return Code.FALLBACK.warning(
                "At " + count + " row(s) the window is " + cause + ", so the fallback uses the " + neighbours
                        + " nearest observed row(s). Widen the bandwidths, or check that such rows resemble the observed ones.");
    }
}
