/** Runs JMH sets and reports their ratios against the targets, and holds what the other commands share. */
@NullMarked
package org.kernfill.bench.harness;

import org.jspecify.annotations.NullMarked;
