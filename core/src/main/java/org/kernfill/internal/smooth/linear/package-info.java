/** Local fits and their combinations as linear maps of the responses. Start at LinearSmoother. */
@NullMarked
package org.kernfill.internal.smooth.linear;

import org.jspecify.annotations.NullMarked;
