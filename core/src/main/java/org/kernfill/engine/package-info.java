/** Kernel sums and weight matrices, for those who link Kernfill as a back end. */
@NullMarked
package org.kernfill.engine;

import org.jspecify.annotations.NullMarked;
