package org.kernfill.sweep;

import java.io.Serializable;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;

/** What fixes a fit's last bits: the back end, never AUTO, and its vector width. */
record Arithmetic(Backend backend, int lanes) implements Serializable {
    /** AUTO is settled here, once, since an engine would keep each of a sweep's small fits scalar. */
    static Engine serialEngine(Backend wanted) {
        Backend best = Engine.whyNotSimd().isEmpty() ? Backend.SIMD : Backend.SCALAR;
        return Engine.builder()
                .threads(1)
                .backend(wanted == Backend.AUTO ? best : wanted)
                .build();
    }

    static Arithmetic of(Engine engine) {
        return new Arithmetic(engine.backend(), engine.lanes());
    }

    @Override
    public String toString() {
        return backend == Backend.SIMD ? "simd with " + lanes + " lanes" : "scalar";
    }
}
