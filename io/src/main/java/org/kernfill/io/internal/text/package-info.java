/**
 * Records of cells, which are split from delimited text or come with types from another format. Start with {@link
 * Records}; {@link ReadContext} holds what one read shares.
 */
@NullMarked
package org.kernfill.io.internal.text;

import org.jspecify.annotations.NullMarked;
