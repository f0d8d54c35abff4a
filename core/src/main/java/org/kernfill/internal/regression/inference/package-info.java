/** Standard errors and simultaneous bands of a regression. Start at StandardErrors. */
@NullMarked
package org.kernfill.internal.regression.inference;

import org.jspecify.annotations.NullMarked;
