/** Whether the data can answer a query at all: it takes a sample and its bandwidths, and gives flags and warnings. Start at {@code Support}. */
@NullMarked
package org.kernfill.internal.smoothing.support;

import org.jspecify.annotations.NullMarked;
