package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (15/32)(3 − 7u²)(1 − u²) on |u| ≤ 1, of order 4. */
public final class Epanechnikov4 extends SymmetricFamily {
    public Epanechnikov4() {
        super(
                "epanechnikov4",
                45.0 / 32,
                Profile.inOneLessSquare(-4.0 / 3, 7.0 / 3, 0),
                new Integrals(0, 1.25, 1.1121368408203, 1.0304575455504, 75.0 / 8),
                new Epanechnikov());
    }
}
