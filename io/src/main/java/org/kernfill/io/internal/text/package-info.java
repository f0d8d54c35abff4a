/**
 * Splits delimited text. Bytes come in, and records of decoded cells go out. Start with {@link Records}; {@link
 * ReadContext} holds what one read shares.
 */
@NullMarked
package org.kernfill.io.internal.text;

import org.jspecify.annotations.NullMarked;
