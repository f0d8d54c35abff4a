/** Standard errors of varying coefficients, and the test of their form. Start at CoefficientErrors or LackOfFit. */
@NullMarked
package org.kernfill.internal.estimators.varying.inference;

import org.jspecify.annotations.NullMarked;
