/**
 * Regression and imputation as Spark ML stages. A recipe and a DataFrame come in; the fit is made on the driver, and its
 * model adds a column to DataFrames of any size on the executors. Start at {@link org.kernfill.spark.ml.KernelStage}.
 */
@NullMarked
package org.kernfill.spark.ml;

import org.jspecify.annotations.NullMarked;
