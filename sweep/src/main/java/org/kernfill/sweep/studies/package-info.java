/** The simulation studies of the five papers, written on the public API alone. */
@NullMarked
package org.kernfill.sweep.studies;

import org.jspecify.annotations.NullMarked;
