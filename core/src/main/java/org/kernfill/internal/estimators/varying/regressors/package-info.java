/** Local fits of coefficients that vary along an index. Start at LocalEquations. */
@NullMarked
package org.kernfill.internal.estimators.varying.regressors;

import org.jspecify.annotations.NullMarked;
