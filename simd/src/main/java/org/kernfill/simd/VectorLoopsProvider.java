package org.kernfill.simd;

import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.LoopsProvider;

/** Hands the vector loops to the engine. */
public final class VectorLoopsProvider implements LoopsProvider {
    /** Called by the service loader. */
    public VectorLoopsProvider() {}

    @Override
    public Loops create() {
        return new OutOfLineLoops();
    }
}
