/**
 * Turns rows into columns. Records and their layout come in, and a table of numbers, dates and factors goes out. Start
 * with {@link TableParser}, which gives each column to a {@link ColumnReader}.
 */
@NullMarked
package org.kernfill.io.internal.column;

import org.jspecify.annotations.NullMarked;
