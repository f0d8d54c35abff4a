/** Chen and Tang's two estimators at chosen bandwidths. Start at Regression. */
@NullMarked
package org.kernfill.internal.estimators.regression;

import org.jspecify.annotations.NullMarked;
