package org.kernfill.internal.mean;

import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.sample.Sample;
import org.kernfill.internal.window.ObservedDonors;

/** The standard error of an average in which observed rows also stand in for missing ones. */
public final class Influence {
    private Influence() {}

    /**
     * Returns that of the mean of ψ, which is the imputed value for a missing row, and v + (ω − 1)(v − fit without the
     * row) for an observed one. Leaving the row out keeps small windows from hiding the residual variance.
     *
     * @param values v, by donor
     * @param leftOut the fit without the row, by donor
     * @param inflation ω, by donor: how many times its own weight the donor carries
     * @param imputed by missing row
     */
    public static double standardError(
            Sample sample, double[] values, double[] leftOut, double[] inflation, double[] imputed) {
        double[] influence = new double[sample.size()];
        int[] observed = sample.observed();
        for (int donor = 0; donor < observed.length; donor++) {
            influence[observed[donor]] = values[donor] + (inflation[donor] - 1) * (values[donor] - leftOut[donor]);
        }
        int[] missing = sample.missing();
        for (int i = 0; i < missing.length; i++) {
            influence[missing[i]] = imputed[i];
        }
        return Weighted.standardError(influence, sample.rows().weights());
    }

    /** Returns ω: 1 plus what each donor received for each unit of its own weight. */
    public static double[] inflation(ObservedDonors donors, double[] donations) {
        double[] inflation = new double[donations.length];
        for (int donor = 0; donor < donations.length; donor++) {
            inflation[donor] = 1 + donations[donor] / donors.rows().weights()[donor];
        }
        return inflation;
    }
}
