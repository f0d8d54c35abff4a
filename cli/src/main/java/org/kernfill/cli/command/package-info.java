/** One class for each command, each a thin client of the public API. */
@NullMarked
package org.kernfill.cli.command;

import org.jspecify.annotations.NullMarked;
