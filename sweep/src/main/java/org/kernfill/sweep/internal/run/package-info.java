/**
 * Runs replications on worker threads. Each scenario's share and a checkpoint come in, and each scenario's sums go
 * out. Start at {@link org.kernfill.sweep.internal.run.SweepRun}.
 */
@NullMarked
package org.kernfill.sweep.internal.run;

import org.jspecify.annotations.NullMarked;
