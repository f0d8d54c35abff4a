/** The inner loops: their interface, the scalar twin, and the choice of back end. */
@NullMarked
package org.kernfill.internal.engine.loop;

import org.jspecify.annotations.NullMarked;
