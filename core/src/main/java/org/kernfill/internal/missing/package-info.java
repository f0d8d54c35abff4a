/** The algebra of imputation, means and distribution functions when responses are missing at random. */
@NullMarked
package org.kernfill.internal.missing;

import org.jspecify.annotations.NullMarked;
