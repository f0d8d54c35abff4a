package org.kernfill.internal.engine.kernel.symmetric;

/** K(u) = (70/81)(1 − |u|³)³ on |u| ≤ 1. */
public final class Tricube extends SymmetricFamily {
    public Tricube() {
        super(
                "tricube",
                70.0 / 81,
                Profile.compact(3, -3, 1, 0, 0, 1),
                new Integrals(35.0 / 243, 175.0 / 247, 0.5850909934387, 0.5118537793431, 420.0 / 187),
                null);
    }
}
