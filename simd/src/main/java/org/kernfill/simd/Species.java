package org.kernfill.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.kernfill.internal.engine.loop.Loops;

/** The vectors that all loops use: the widest of this processor, up to {@link Loops#WIDTH} doubles. */
final class Species {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Loops.WIDTH
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private Species() {}
}
