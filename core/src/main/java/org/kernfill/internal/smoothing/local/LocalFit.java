package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * The intercept of the kernel-weighted least-squares fit of all monomials up to a degree in the continuous terms,
 * centred at the query. It is prepared once and fitted at any bandwidths. Thread-safe.
 */
public final class LocalFit {

    final Pairs pairs;
    final SumPlan plan;
    final int degree;
    final double[][] responses;

    private final int[] continuous;
    private final boolean slopes;
    private final boolean leverage;

    private LocalFit(Pairs pairs, SumPlan plan, int degree, double[][] responses, boolean slopes, boolean leverage) {
        this.pairs = pairs;
        this.plan = plan;
        this.degree = degree;
        this.responses = responses;
        this.slopes = slopes;
        this.leverage = leverage;
        continuous = pairs.continuous;
    }

    /** Fits responses that are given by donor; a donor of zero weight may hold NaN. */
    public static LocalFit of(Pairs pairs, int degree, double[]... responses) {
        return new LocalFit(pairs, SumPlan.ofFit(pairs, degree, responses), degree, responses, false, false);
    }

    public static LocalFit between(List<Kernel> kernels, int degree, Rows queries, Rows donors, double[]... responses) {
        return of(Pairs.between(kernels, queries, donors), degree, responses);
    }

    /** Also gives the fitted slopes and curvature, or at degree 0 the exact derivatives. Not for fits that leave rows out. */
    public LocalFit withSlopes() {
        return new LocalFit(pairs, plan, degree, responses, true, leverage);
    }

    public LocalFit withLeverage() {
        return new LocalFit(pairs, plan, degree, responses, slopes, true);
    }

    /** The same fit at other queries of the same donors. */
    public LocalFit at(Pairs others) {
        return new LocalFit(others, plan.at(others), degree, responses, slopes, leverage);
    }

    public SumPlan plan() {
        return plan;
    }

    public LocalFits fit(Job job, Bandwidths bandwidths) {
        return fit(job, bandwidths, true);
    }

    /** Without {@code refined}, nearly singular windows are solved from their moments too, which a search can bear. */
    public LocalFits fit(Job job, Bandwidths bandwidths, boolean refined) {
        int queries = pairs.queries().size();
        LocalFits fits =
                new LocalFits(queries, responses.length, pairs.kernels().size(), leverage, slopes && degree > 1);
        for (int term : slopes ? continuous : new int[0]) {
            fits.slopes[term] = new double[queries];
        }
        Supplier<RowFits.Visitor> recorders = () -> {
            SingleWeights peaks = new SingleWeights(pairs.kernels(), bandwidths, pairs.queries());
            return (query, local, logScale) -> {
                for (int k = 0; k < responses.length; k++) {
                    record(fits, query, k, local.coefficients(k));
                }
                if (leverage) {
                    fits.leverage[query] = leverage(peaks, query, local, logScale);
                }
                if (local.isSingular()) {
                    fits.singular.incrementAndGet();
                }
            };
        };
        boolean[] inDoubt = new boolean[queries];
        Supplier<SumVisitor> visitors = () -> {
            LocalSolver local = new LocalSolver(plan, degree);
            RowFits.Visitor recorder = recorders.get();
            return (query, moments, logScale) -> {
                if (!local.load(moments)) {
                    recordEmpty(fits, query);
                } else if (refined && local.isInDoubt()) {
                    inDoubt[query] = true;
                } else {
                    recorder.accept(query, local, logScale);
                }
            };
        };
        if (leverage) {
            plan.run(job, bandwidths, visitors);
        } else {
            plan.runUnscaled(job, bandwidths, visitors);
        }
        RowFits.run(
                job,
                plan,
                () -> new LocalSolver(plan, degree),
                new double[0][],
                responses,
                bandwidths,
                Columns.where(queries, query -> inDoubt[query]),
                recorders);
        if (slopes && degree == 0) {
            RatioSlopes.write(job, pairs, bandwidths, responses[0], fits.slopes);
        }
        return fits;
    }

    /** The share in a query's fit that a donor of weight 1 has if it lies at the query. */
    static double leverage(SingleWeights peaks, int query, LocalSolver local, double logScale) {
        double own = Math.exp(peaks.logPeak(query) + peaks.logOwn(query) - logScale);
        return own / local.mass() * local.interceptRow()[0];
    }

    /** For each term the derivatives of the first response's fits in its log h or its λ, and last those fits. */
    public double[][] differentiate(Job job, Bandwidths bandwidths) {
        double[] fits = Columns.filled(pairs.queries().size(), Double.NaN);
        double[][] derivatives = plan.differentiate(job, bandwidths, () -> {
            LocalSolver local = new LocalSolver(plan, degree);
            return (query, moments, byMoment) -> {
                if (local.load(moments)) {
                    fits[query] = local.coefficients(0)[0];
                    local.addDerivatives(byMoment);
                }
            };
        });
        double[][] found = Arrays.copyOf(derivatives, derivatives.length + 1);
        found[derivatives.length] = fits;
        return found;
    }

    private void record(LocalFits fits, int query, int response, double[] coefficients) {
        if (fits.curvature.length > 0 && response == 0) {
            double unit = plan.unit(continuous[0]);
            fits.curvature[query] = 2 * coefficients[1 + continuous.length] / unit / unit;
        }
        fits.fitted[response][query] = coefficients[0];
        for (int c = 0; slopes && degree > 0 && response == 0 && c < continuous.length; c++) {
            fits.slopes[continuous[c]][query] = coefficients[1 + c] / plan.unit(continuous[c]);
        }
    }

    private void recordEmpty(LocalFits fits, int query) {
        fits.empty.incrementAndGet();
        double[] none = Columns.filled(2 + continuous.length, Double.NaN);
        for (int k = 0; k < responses.length; k++) {
            record(fits, query, k, none);
        }
        if (leverage) {
            fits.leverage[query] = Double.NaN;
        }
    }
}
