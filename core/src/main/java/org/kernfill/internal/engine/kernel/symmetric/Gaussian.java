package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = φ(u), the standard normal density. */
public final class Gaussian extends SymmetricFamily {
    public Gaussian() {
        super(
                "gaussian",
                1 / Math.sqrt(2 * Math.PI),
                Profile.gaussian(1),
                new Integrals(1, 0.5 / Math.sqrt(Math.PI), 0.2303294329809, 0.1994711402007, 0.1410473958869),
                null);
    }
}
