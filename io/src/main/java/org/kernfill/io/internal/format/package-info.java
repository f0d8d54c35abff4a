/**
 * Tells formats apart by their first bytes. A file of any format comes in, and its records go out. Start with
 * {@link OpenedFile}.
 */
@NullMarked
package org.kernfill.io.internal.format;

import org.jspecify.annotations.NullMarked;
