/** Additive models by marginal integration (Boente and Martínez, 2016). */
@NullMarked
package org.kernfill.internal.estimators.additive;

import org.jspecify.annotations.NullMarked;
