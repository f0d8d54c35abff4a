/** The probability that a row is complete: kernel, logistic or given, and its floor. */
@NullMarked
package org.kernfill.internal.smoothing.propensity;

import org.jspecify.annotations.NullMarked;
