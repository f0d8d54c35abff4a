/** Vector API loops for the engine. They are used when the JVM runs with {@code --add-modules jdk.incubator.vector}. */
module org.kernfill.simd {
    requires org.kernfill.core;
    requires static jdk.incubator.vector;

    provides org.kernfill.internal.engine.loop.LoopsProvider with
            org.kernfill.simd.VectorLoopsProvider;
}
