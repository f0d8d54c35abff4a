/**
 * Reads xlsx. A workbook comes in, and the typed cells of one sheet go out. Start with {@link SheetCells}.
 *
 * <p>The XML is read here, because the libraries fail on ordinary files. Neither fastexcel-reader 0.20.2 nor POI 5.4.1
 * opens Excel's Strict Open XML. The first also fails on dates that are stored in ISO 8601 and on some formulas that
 * were filled down, and gives a formula that was never calculated as an empty cell, as POI's streaming reader does.
 */
@NullMarked
package org.kernfill.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
