/** Sums along one continuous term in linear time. Start at Panels. */
@NullMarked
package org.kernfill.internal.sums.panel;

import org.jspecify.annotations.NullMarked;
