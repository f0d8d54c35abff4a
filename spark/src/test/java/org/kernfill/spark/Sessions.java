package org.kernfill.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** The sessions that all tests share. A JVM has one at a time, so each lasts until a test asks for the other. */
public final class Sessions {
    static final int RESULT_LIMIT = 200 << 10;

    private static SparkSession current;
    private static boolean usesKryo;

    private Sessions() {}

    /** Java serialization, and one task at a time, so that tasks finish in order. */
    public static SparkSession plain() {
        return get(false);
    }

    /** Kryo with no class registered, two tasks at a time, and a low limit on what comes to the driver. */
    public static SparkSession strict() {
        return get(true);
    }

    private static synchronized SparkSession get(boolean kryo) {
        if (current != null && usesKryo != kryo) {
            current.stop();
        }
        if (current == null || current.sparkContext().isStopped()) {
            usesKryo = kryo;
            current = (kryo ? withKryo() : onLoopback().master("local[1]")).getOrCreate();
        }
        return current;
    }

    private static SparkSession.Builder withKryo() {
        return onLoopback()
                .master("local[2]")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.kryo.registrationRequired", true)
                .config("spark.driver.maxResultSize", RESULT_LIMIT);
    }

    private static SparkSession.Builder onLoopback() {
        return SparkSession.builder()
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.hadoop.fs.file.impl", QuickLocalFiles.class.getName())
                .config(
                        "spark.sql.warehouse.dir",
                        Path.of("target", "warehouse").toAbsolutePath().toString())
                // The tables are tiny, so compiling code for them, or fetching classes over RPC, would be most of the
                // time.
                .config("spark.sql.codegen.wholeStage", false)
                .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
                .config("spark.sql.artifact.isolation.enabled", false)
                .config("spark.sql.adaptive.enabled", false);
    }
}
