/** The algebra of varying-coefficient models with missing covariates (Wong, Guo, Chen and Ip, 2009). */
@NullMarked
package org.kernfill.internal.estimators.varying;

import org.jspecify.annotations.NullMarked;
