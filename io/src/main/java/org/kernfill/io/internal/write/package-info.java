/**
 * Writes a file back. The text that was read and the filled values come in, and the same bytes with the gaps filled go
 * out. Start with {@link WriteBack}.
 */
@NullMarked
package org.kernfill.io.internal.write;

import org.jspecify.annotations.NullMarked;
