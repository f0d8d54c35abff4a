/**
 * Reads xlsx. A workbook comes in, and one of its sheets goes out as CSV. Start with {@link WorkbookCsv}.
 */
@NullMarked
package org.kernfill.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
