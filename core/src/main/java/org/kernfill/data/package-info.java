/** Tables of named columns, and the formulas that pick a response and covariates from them. */
@NullMarked
package org.kernfill.data;

import org.jspecify.annotations.NullMarked;
