/** The world outside a command: standard streams, progress, and files written whole or not at all. */
@NullMarked
package org.kernfill.cli.shell;

import org.jspecify.annotations.NullMarked;
