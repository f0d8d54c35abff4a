/** JMH benchmark sets and their workloads. */
@NullMarked
package org.kernfill.bench;

import org.jspecify.annotations.NullMarked;
