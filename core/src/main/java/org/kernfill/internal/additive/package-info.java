/** Additive models by marginal integration (Boente and Martínez, 2016). */
@NullMarked
package org.kernfill.internal.additive;

import org.jspecify.annotations.NullMarked;
