package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = 1/2 on |u| ≤ 1. */
public final class Uniform extends SymmetricFamily {
    public Uniform() {
        super("uniform", 0.5, Profile.box(), Integrals.withoutSlope(1.0 / 3, 0.5), null);
    }
}
