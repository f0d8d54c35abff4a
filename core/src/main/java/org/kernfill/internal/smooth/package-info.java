/** Local polynomial fits and their scores, on top of kernel sums. */
@NullMarked
package org.kernfill.internal.smooth;

import org.jspecify.annotations.NullMarked;
