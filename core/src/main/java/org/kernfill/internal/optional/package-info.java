/** How a module that a program may leave out is found on the module path. See {@link OptionalModule}. */
@NullMarked
package org.kernfill.internal.optional;

import org.jspecify.annotations.NullMarked;
