/** The response's distribution function and quantiles, with their intervals. Start at Distribution. */
@NullMarked
package org.kernfill.internal.estimators.distribution;

import org.jspecify.annotations.NullMarked;
