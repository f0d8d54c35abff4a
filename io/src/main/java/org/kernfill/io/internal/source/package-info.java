/**
 * Bytes that can be read more than once, within stated limits. A path or a stream comes in, and a {@link Source} goes
 * out. Start with {@link StoredBytes}. Every package above reports a fault in the file by throwing {@link BadFile}.
 */
@NullMarked
package org.kernfill.io.internal.source;

import org.jspecify.annotations.NullMarked;
