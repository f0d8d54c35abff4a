/** Runs JMH sets and reports their ratios against the targets. */
@NullMarked
package org.kernfill.bench.harness;

import org.jspecify.annotations.NullMarked;
