package org.kernfill.spark.ml;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.SavedFit;

/**
 * A fit that goes to each executor once. It travels as the bytes of its saved form, which every {@code spark.serializer}
 * can carry without a registered class.
 */
record SharedFit(Broadcast<byte[]> saved) implements Serializable {
    /** An executor's tasks get the same array, and so share a fit. That is freed when Spark drops the broadcast. */
    private static final Map<byte[], AtomicReference<@Nullable Fit>> LOADED =
            Collections.synchronizedMap(new WeakHashMap<>());

    static SharedFit of(Fit fit, SparkContext context) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            SavedFit.of(fit).write(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new SharedFit(JavaSparkContext.fromSparkContext(context).broadcast(bytes.toByteArray()));
    }

    /** The fit in this process. It works on the calling thread alone, since Spark gives each task one core. */
    Fit get() throws IOException {
        byte[] bytes = saved.value();
        AtomicReference<@Nullable Fit> slot = LOADED.computeIfAbsent(bytes, unused -> new AtomicReference<>());
        synchronized (slot) {
            Fit fit = slot.get();
            if (fit == null) {
                fit = SavedFit.read(new ByteArrayInputStream(bytes))
                        .fit(Fit.class, Engine.builder().threads(1).build());
                slot.set(fit);
            }
            return fit;
        }
    }
}
