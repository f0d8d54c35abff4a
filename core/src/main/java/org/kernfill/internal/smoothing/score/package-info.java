/** The criteria by which a regression's bandwidths are searched. Start at Scores. */
@NullMarked
package org.kernfill.internal.smoothing.score;

import org.jspecify.annotations.NullMarked;
