/** What a command found, and how it prints as a summary, CSV or JSON. */
@NullMarked
package org.kernfill.cli.report;

import org.jspecify.annotations.NullMarked;
