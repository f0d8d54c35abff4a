/**
 * The spelling of one cell. Its text comes in, and a number, a date or "missing" goes out; {@link CsvCells} goes the
 * other way. Start with {@link NumberScanner}.
 */
@NullMarked
package org.kernfill.io.internal.cell;

import org.jspecify.annotations.NullMarked;
