package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (15/16)(1 − u²)² on |u| ≤ 1. */
public final class Biweight extends SymmetricFamily {
    public Biweight() {
        super(
                "biweight",
                15.0 / 16,
                Profile.inOneLessSquare(0, 1, 0),
                new Integrals(1.0 / 7, 5.0 / 7, 0.5917296117666, 0.5164141475508, 15.0 / 7),
                null);
    }
}
