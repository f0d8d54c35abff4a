/** The entry point of the command line: dispatch, help and the wording of failures. */
@NullMarked
package org.kernfill.cli;

import org.jspecify.annotations.NullMarked;
