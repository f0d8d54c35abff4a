/** Simulation sweeps, and the five papers' studies. */
module org.kernfill.sweep {
    requires transitive org.kernfill.core;
    requires java.compiler;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.statistics.distribution;

    exports org.kernfill.sweep;
    exports org.kernfill.sweep.studies;
}
