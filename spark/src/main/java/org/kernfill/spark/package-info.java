/** Runs a sweep's study on Apache Spark, with the same result as on one machine. */
@NullMarked
package org.kernfill.spark;

import org.jspecify.annotations.NullMarked;
