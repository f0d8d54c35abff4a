package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (3/4)(1 − u²) on |u| ≤ 1. */
public final class Epanechnikov extends SymmetricFamily {
    public Epanechnikov() {
        super(
                "epanechnikov",
                0.75,
                Profile.inOneLessSquare(1, 0, 0),
                new Integrals(0.2, 0.6, 0.495703125, 167.0 / 385, 1.5),
                null);
    }
}
