/** The options that commands share. */
@NullMarked
package org.kernfill.cli.option;

import org.jspecify.annotations.NullMarked;
