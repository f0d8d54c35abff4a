/** A recipe goes in and a Smoother comes out, also by the rules that only regression has. Start at SmootherChoice. */
@NullMarked
package org.kernfill.internal.estimators.regression.bandwidth;

import org.jspecify.annotations.NullMarked;
