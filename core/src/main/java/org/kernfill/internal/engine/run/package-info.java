/** Threads, cancellation, progress, and the rule that picks a back end. Start at Job. */
@NullMarked
package org.kernfill.internal.engine.run;

import org.jspecify.annotations.NullMarked;
