/** Kernel smoothing when data are missing: the engine, and the estimators on top of it. */
module org.kernfill.core {
    requires static transitive org.jspecify;

    exports org.kernfill;
    exports org.kernfill.data;
}
