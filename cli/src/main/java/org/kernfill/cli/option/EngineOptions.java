package org.kernfill.cli.option;

import org.jspecify.annotations.Nullable;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.ProgressListener;
import picocli.CommandLine.Option;

/** How the work is run. */
public final class EngineOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The number of threads (all cores). Results do not depend on it.")
    @Nullable
    Integer threads;

    @Option(
            names = "--backend",
            paramLabel = "auto|simd|scalar",
            description = "The inner loops. auto, the default, runs small jobs scalar.")
    Backend backend = Backend.AUTO;

    @Option(names = "--timing", description = "Add the seconds spent reading and computing.")
    boolean timing;

    /** A new engine, which the caller closes. */
    public Engine open(Engine.Builder builder, ProgressListener progress) {
        builder.backend(backend).shortLived(true).progress(progress);
        return (threads == null ? builder : builder.threads(threads)).build();
    }

    /** Whether to report times. */
    public boolean timing() {
        return timing;
    }
}
