package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (35/32)(1 − u²)³ on |u| ≤ 1. */
public final class Triweight extends SymmetricFamily {
    public Triweight() {
        super(
                "triweight",
                35.0 / 32,
                Profile.inOneLessSquare(0, 0, 1),
                new Integrals(1.0 / 9, 350.0 / 429, 0.6746284444849, 0.587901380142, 35.0 / 11),
                null);
    }
}
