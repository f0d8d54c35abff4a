/**
 * Runs a sweep's study on Apache Spark, with the same result as on one machine. A study and a session come in, and
 * Datasets or Parquet tables go out. Start at {@link org.kernfill.spark.SparkSweep}.
 */
@NullMarked
package org.kernfill.spark;

import org.jspecify.annotations.NullMarked;
