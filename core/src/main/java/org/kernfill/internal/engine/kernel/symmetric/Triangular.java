package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = 1 − |u| on |u| ≤ 1. */
public final class Triangular extends SymmetricFamily {
    public Triangular() {
        super("triangular", 1, Profile.compact(1, 0, 0, 1, 0, 0), Integrals.withoutSlope(1.0 / 6, 2.0 / 3), null);
    }
}
