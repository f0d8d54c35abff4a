/** Runs Kernfill beside other tools on the same data. */
@NullMarked
package org.kernfill.bench.peers;

import org.jspecify.annotations.NullMarked;
