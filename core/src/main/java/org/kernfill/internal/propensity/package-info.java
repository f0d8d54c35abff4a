/** The probability that a row is complete: kernel, logistic or given, and its floor. */
@NullMarked
package org.kernfill.internal.propensity;

import org.jspecify.annotations.NullMarked;
