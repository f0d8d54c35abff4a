/**
 * The estimators. Each is an immutable recipe (an {@link org.kernfill.estimator.Estimator}) whose {@code fit} returns
 * an immutable, thread-safe result (a {@link org.kernfill.estimator.Fit}).
 *
 * <pre>{@code
 * RegressionFit fit = KernelRegression.of("ozone ~ temp + factor(month)").withDegree(1).fit(data);
 * double[] curve = fit.predict(grid).values();
 * }</pre>
 */
@NullMarked
package org.kernfill.estimator;

import org.jspecify.annotations.NullMarked;
