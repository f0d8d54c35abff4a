package org.kernfill.engine;

/** Hears how far a long computation has come. It is called on the thread that started the work. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Reports {@code done} of {@code total} steps of a stage, such as "bandwidth search". An exception thrown here ends
     * the computation and reaches its caller.
     */
    void onProgress(String stage, long done, long total);
}
