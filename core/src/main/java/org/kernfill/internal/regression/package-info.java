/** The algebra of regression with missing responses (Chen and Tang): fits, their weights, bands and selectors. */
@NullMarked
package org.kernfill.internal.regression;

import org.jspecify.annotations.NullMarked;
