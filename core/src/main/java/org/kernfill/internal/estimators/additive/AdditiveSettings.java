package org.kernfill.internal.estimators.additive;

import java.util.Optional;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;

/**
 * An additive model's own options. A kernel or bandwidths left empty follow the pilot's.
 *
 * @param internal whether the pilot divides each donor's weight by the density there
 * @param propensity present if the mean is by inverse propensity
 * @param normalised whether that mean's weights are scaled to add up to the rows'
 */
public record AdditiveSettings(
        boolean internal,
        Integration integration,
        Optional<Propensity> propensity,
        boolean normalised,
        Optional<double[]> meanBandwidths,
        Optional<double[]> densityBandwidths,
        Optional<Kernel> nuisanceKernel,
        Optional<double[]> nuisanceBandwidths) {}
