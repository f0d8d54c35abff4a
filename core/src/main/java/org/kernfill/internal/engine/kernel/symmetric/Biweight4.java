package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (105/64)(1 − 3u²)(1 − u²)² on |u| ≤ 1, of order 4. */
public final class Biweight4 extends SymmetricFamily {
    public Biweight4() {
        super(
                "biweight4",
                105.0 / 64,
                Profile.inOneLessSquare(0, -2, 3),
                new Integrals(0, 805.0 / 572, 1.2577442897783, 1.1625441710665, 525.0 / 44),
                new Biweight());
    }
}
