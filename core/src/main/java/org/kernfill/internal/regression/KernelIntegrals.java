package org.kernfill.internal.regression;

import java.util.Optional;

/**
 * The integrals of a differentiable symmetric kernel K that Chen and Tang's Theorem 1 needs; * is convolution.
 *
 * @param variance ∫u²K
 * @param roughness ∫K²
 * @param twice ∫(K*K)K
 * @param thrice ∫(K*K*K)K
 * @param slopeRoughness ∫K′²
 */
record KernelIntegrals(double variance, double roughness, double twice, double thrice, double slopeRoughness) {
    static Optional<KernelIntegrals> of(String kernel) {
        return switch (kernel) {
            case "epanechnikov" -> of(1.0 / 5, 3.0 / 5, 0.495703125, 167.0 / 385, 3.0 / 2);
            case "biweight" -> of(1.0 / 7, 5.0 / 7, 0.5917296117666, 0.5164141475508, 15.0 / 7);
            case "triweight" -> of(1.0 / 9, 350.0 / 429, 0.6746284444849, 0.587901380142, 35.0 / 11);
            case "tricube" -> of(35.0 / 243, 175.0 / 247, 0.5850909934387, 0.5118537793431, 420.0 / 187);
            case "gaussian" -> of(1, 0.2820947917739, 0.2303294329809, 0.1994711402007, 0.1410473958869);
            case "epanechnikov4" -> of(0, 5.0 / 4, 1.1121368408203, 1.0304575455504, 75.0 / 8);
            case "gaussian4" -> of(0, 0.4760349611184, 0.4190716072292, 0.3837968886528, 0.4848504233614);
            default -> Optional.empty();
        };
    }

    private static Optional<KernelIntegrals> of(
            double variance, double roughness, double twice, double thrice, double slopeRoughness) {
        return Optional.of(new KernelIntegrals(variance, roughness, twice, thrice, slopeRoughness));
    }
}
