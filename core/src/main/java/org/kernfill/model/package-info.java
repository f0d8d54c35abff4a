/** The options and results that several estimators share. */
@NullMarked
package org.kernfill.model;

import org.jspecify.annotations.NullMarked;
