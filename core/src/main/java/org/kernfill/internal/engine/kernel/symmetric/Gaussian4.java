package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (3 − u²)φ(u)/2, of order 4. */
public final class Gaussian4 extends SymmetricFamily {
    public Gaussian4() {
        super(
                "gaussian4",
                1.5 / Math.sqrt(2 * Math.PI),
                Profile.gaussian(1, 0, -1.0 / 3),
                new Integrals(0, 0.4760349611184, 0.4190716072292, 0.3837968886528, 0.4848504233614),
                new Gaussian());
    }
}
