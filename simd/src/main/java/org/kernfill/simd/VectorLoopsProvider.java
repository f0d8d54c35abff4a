package org.kernfill.simd;

import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.LoopsProvider;

/** Hands the vector loops to the engine. */
public final class VectorLoopsProvider implements LoopsProvider {
    /** Called by the service loader. */
    public VectorLoopsProvider() {}

    @Override
    public Loops create() {
        return new OutOfLineLoops();
    }
}
