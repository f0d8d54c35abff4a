/** Kernel smoothing when data are missing: the engine, and the estimators on top of it. */
module org.kernfill.core {
    requires static transitive org.jspecify;
    requires jdk.management;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.statistics.distribution;

    exports org.kernfill;
    exports org.kernfill.data;
    exports org.kernfill.kernel;
    exports org.kernfill.engine;
    exports org.kernfill.model;
    exports org.kernfill.estimator;
    exports org.kernfill.internal.engine.loop to
            org.kernfill.simd;
    exports org.kernfill.internal.file to
            org.kernfill.cli,
            org.kernfill.sweep;
    exports org.kernfill.internal.optional to
            org.kernfill.parquet;
    exports org.kernfill.internal.origin to
            org.kernfill.io;
    exports org.kernfill.internal.table to
            org.kernfill.io;

    uses org.kernfill.internal.engine.loop.LoopsProvider;
    uses org.kernfill.internal.optional.OptionalModule;
}
