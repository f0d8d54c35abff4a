/** Sums along one continuous term in linear time. Start at Panels. */
@NullMarked
package org.kernfill.internal.engine.panel;

import org.jspecify.annotations.NullMarked;
