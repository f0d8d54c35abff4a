/** The entry point of {@code bench/run}. */
@NullMarked
package org.kernfill.bench.main;

import org.jspecify.annotations.NullMarked;
