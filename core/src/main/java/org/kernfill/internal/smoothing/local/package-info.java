/** Local polynomial fits from the engine's moments. Start at LocalFit. */
@NullMarked
package org.kernfill.internal.smoothing.local;

import org.jspecify.annotations.NullMarked;
