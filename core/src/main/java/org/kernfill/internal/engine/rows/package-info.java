/** Rows go in; donors and queries come out in the order that the loops want, or as neighbours. Start at Pairs. */
@NullMarked
package org.kernfill.internal.engine.rows;

import org.jspecify.annotations.NullMarked;
