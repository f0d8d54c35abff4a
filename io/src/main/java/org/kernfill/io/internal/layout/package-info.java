/**
 * Finds the table in a text. The first rows come in, and a {@link Layout} goes out: the separator, the header and the
 * first row of data. Start with {@link LayoutDetector}.
 */
@NullMarked
package org.kernfill.io.internal.layout;

import org.jspecify.annotations.NullMarked;
