/** The six estimators of a mean when responses are missing. Start at Means. */
@NullMarked
package org.kernfill.internal.estimators.mean;

import org.jspecify.annotations.NullMarked;
