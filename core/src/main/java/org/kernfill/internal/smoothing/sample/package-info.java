/** Turns a formula and a table into the checked, encoded columns that estimators work on. */
@NullMarked
package org.kernfill.internal.smoothing.sample;

import org.jspecify.annotations.NullMarked;
