/** What every part of Kernfill shares. */
@NullMarked
package org.kernfill;

import org.jspecify.annotations.NullMarked;
