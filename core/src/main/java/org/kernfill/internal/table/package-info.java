/** Gives the engine and the readers the origins of columns and tables, which the API hides. */
@NullMarked
package org.kernfill.internal.table;

import org.jspecify.annotations.NullMarked;
