package org.kernfill.internal.smooth;

import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.ProgressListener;
import org.kernfill.internal.sums.Job;

/** Turns an engine's settings into the job of one fit. */
public final class Jobs {
    private Jobs() {}

    /** The job for work of about this many pair evaluations. */
    public static Job of(Engine engine, double pairs) {
        boolean scalar = engine.backend() == Backend.SCALAR || (engine.backend() == Backend.AUTO && Job.isSmall(pairs));
        ProgressListener listener = engine.progress().orElse(null);
        return new Job(!scalar, engine.executor(), engine.threads(), listener == null ? null : listener::onProgress);
    }
}
