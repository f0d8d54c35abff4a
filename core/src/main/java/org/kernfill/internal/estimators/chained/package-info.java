/**
 * Fills every gap of a table by chained equations, each of them a global fit with a local plane on its residuals. A
 * table comes in, and for each copy the observed row that lends each gap its value goes out. Start at ChainedEquations.
 */
@NullMarked
package org.kernfill.internal.estimators.chained;

import org.jspecify.annotations.NullMarked;
