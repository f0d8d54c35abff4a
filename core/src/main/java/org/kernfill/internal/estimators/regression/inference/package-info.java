/** Standard errors and simultaneous bands of a regression. Start at StandardErrors. */
@NullMarked
package org.kernfill.internal.estimators.regression.inference;

import org.jspecify.annotations.NullMarked;
