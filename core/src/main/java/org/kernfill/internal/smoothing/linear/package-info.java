/** Local fits and their combinations as linear maps of the responses. Start at LinearSmoother. */
@NullMarked
package org.kernfill.internal.smoothing.linear;

import org.jspecify.annotations.NullMarked;
