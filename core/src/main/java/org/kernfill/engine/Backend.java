package org.kernfill.engine;

/** Which inner loops do the work. The two give the same answer to about 1e-13, though not the same bits. */
public enum Backend {
    /** Scalar for small jobs, which end before vector code is compiled; SIMD for the rest, where it is available. */
    AUTO,
    /** The Vector API loops. Asking for them where they cannot run is an error. */
    SIMD,
    /** Plain Java loops. */
    SCALAR
}
