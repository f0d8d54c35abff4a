/** A small model of a figure, and its drawing as SVG or PNG. */
@NullMarked
package org.kernfill.cli.plot;

import org.jspecify.annotations.NullMarked;
