/**
 * Reads xlsx. A workbook comes in, and one of its sheets goes out as CSV. Start with {@link WorkbookCsv}.
 *
 * <p>The sheets' XML is read here, without a workbook library, since only saved values are needed. A library that
 * also interprets formulas and styles refuses valid files over parts that a table does not depend on.
 */
@NullMarked
package org.kernfill.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
