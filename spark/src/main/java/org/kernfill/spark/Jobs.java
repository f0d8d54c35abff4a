package org.kernfill.spark;

import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.kernfill.InvalidInputException;

/** Makes Spark jobs end as a local sweep does: an interrupt stops the work, and bad input keeps its own exception. */
final class Jobs {
    private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

    private Jobs() {}

    /** Runs work that starts jobs from this thread. If it fails, they are cancelled and {@code cleanUp} is run. */
    static <T> T run(SparkContext context, Supplier<T> work, Runnable cleanUp) {
        // A tag, unlike a job group, leaves the caller's own ways to cancel in place.
        String tag = "kernfill-" + UUID.randomUUID();
        String callersChoice = context.getLocalProperty(INTERRUPT_ON_CANCEL);
        context.addJobTag(tag);
        context.setInterruptOnCancel(true);
        try {
            return work.get();
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            boolean interrupted = Thread.interrupted() || e instanceof InterruptedException;
            try {
                if (!context.isStopped()) {
                    context.cancelJobsWithTag(tag);
                    cleanUp.run();
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
            if (interrupted) {
                throw new CancellationException("the sweep was interrupted");
            }
            if (e.getCause() instanceof InvalidInputException refusal) {
                throw refusal;
            }
            throw e;
        } finally {
            context.removeJobTag(tag);
            context.setLocalProperty(INTERRUPT_ON_CANCEL, callersChoice);
        }
    }
}
