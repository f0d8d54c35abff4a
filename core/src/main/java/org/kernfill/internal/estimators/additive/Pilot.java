package org.kernfill.internal.estimators.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.density.Density;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** The local constant fit on all terms at once, from which the components are averaged: its donors and kernels. */
final class Pilot {
    /**
     * A log density this far below the largest counts as no density. Only a donor without weight in its own window, such
     * as one at 0 under a gamma kernel, can lie so low, and its inverse would round every other donor's weight to 0.
     */
    private static final double DEEPEST_DENSITY = 230;

    private final Rows everyRow;
    private final Rows donors;
    private final double[] response;
    private final boolean internal;
    private final List<Kernel> kernels;
    private final List<Kernel> nuisanceKernels = new ArrayList<>();
    private final Optional<double[]> nuisanceBandwidths;
    private final double @Nullable [] fixedWeights;

    /** The donors are the {@code observed} rows of the sample, and the density is that of {@code everyRow}. */
    Pilot(Job job, Sample sample, AdditiveSettings settings, int[] observed, Rows everyRow) {
        this.everyRow = everyRow;
        donors = sample.rows().select(observed);
        response = Columns.gather(sample.response(), observed);
        internal = settings.internal();
        kernels = sample.kernels();
        for (Kernel kernel : kernels) {
            nuisanceKernels.add(
                    kernel.isDiscrete() ? kernel : settings.nuisanceKernel().orElse(kernel));
        }
        sample.checkSupports(nuisanceKernels);
        nuisanceBandwidths = settings.nuisanceBandwidths()
                .map(given -> kernelAt("nuisance", nuisanceKernels, given).bandwidths());
        fixedWeights = settings.densityBandwidths()
                .filter(given -> internal)
                .map(given -> overDensity(job, kernelAt("density", kernels, given), donors, everyRow))
                .orElse(null);
    }

    /** Checks bandwidths given for one purpose. One number serves every term if all are continuous. */
    static ProductKernel kernelAt(String purpose, List<Kernel> kernels, double[] given) {
        double[] bandwidths = given;
        if (given.length == 1 && kernels.stream().noneMatch(Kernel::isDiscrete)) {
            bandwidths = new double[kernels.size()];
            Arrays.fill(bandwidths, given[0]);
        }
        try {
            return ProductKernel.of(kernels, bandwidths);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException("In the " + purpose + " bandwidths: " + refusal.getMessage());
        }
    }

    Rows donors() {
        return donors;
    }

    double[] response() {
        return response;
    }

    /** The kernels for one component: its own term's, and the nuisance kernels elsewhere. */
    List<Kernel> kernelsFor(int term) {
        List<Kernel> mixed = new ArrayList<>(nuisanceKernels);
        mixed.set(term, kernels.get(term));
        return mixed;
    }

    ProductKernel kernelFor(int term, ProductKernel kernel) {
        double[] own = kernel.bandwidths();
        double[] mixed = nuisanceBandwidths.orElse(own).clone();
        mixed[term] = own[term];
        return ProductKernel.of(kernelsFor(term), mixed);
    }

    /** The donors' weights, up to a constant; 0 where the internal pilot would divide by a density of 0. */
    double[] weights(Job job, ProductKernel kernel) {
        if (!internal) {
            return donors.weights();
        }
        return fixedWeights != null ? fixedWeights : overDensity(job, kernel, donors, everyRow);
    }

    /** The fit at some rows; NaN in an empty window. */
    double[] at(Job job, ProductKernel kernel, double[] weights, Rows queries) {
        return LocalFit.between(kernels, 0, queries, donors.withWeights(weights), response)
                .fit(job, Bandwidths.of(kernel.bandwidths()))
                .fitted(0);
    }

    private static double[] overDensity(Job job, ProductKernel kernel, Rows donors, Rows everyRow) {
        double[] logs = Density.at(job, kernel.order2(), donors, everyRow).logValues();
        double largest = Arrays.stream(logs).max().orElse(0);
        double[] weights = new double[logs.length];
        for (int donor = 0; donor < logs.length; donor++) {
            double depth = largest - logs[donor];
            weights[donor] = depth < DEEPEST_DENSITY ? donors.weights()[donor] * StrictMath.exp(depth) : 0;
        }
        return weights;
    }
}
