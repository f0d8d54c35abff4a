package org.kernfill.sweep.internal.replication;

import java.io.Serializable;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;

/** The back end that ran, never AUTO, and its vector width. Together they fix a fit's last bits. */
public record BackendUsed(Backend backend, int lanes) implements Serializable {
    /** AUTO is resolved here, once, since an engine would keep each of a sweep's small fits scalar. */
    public static Engine serialEngine(Backend wanted) {
        Backend best = Engine.whyNotSimd().isEmpty() ? Backend.SIMD : Backend.SCALAR;
        return Engine.builder()
                .threads(1)
                .backend(wanted == Backend.AUTO ? best : wanted)
                .build();
    }

    public static BackendUsed of(Engine engine) {
        return new BackendUsed(engine.backend(), engine.lanes());
    }

    @Override
    public String toString() {
        return backend == Backend.SIMD ? "simd with " + lanes + " lanes" : "scalar";
    }
}
