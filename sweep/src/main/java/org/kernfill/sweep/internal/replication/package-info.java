/**
 * One replication. A scenario's labels, the sweep's seed and a number come in; its random stream and what it recorded
 * go out. Start at {@link org.kernfill.sweep.internal.replication.ScenarioShare}.
 */
@NullMarked
package org.kernfill.sweep.internal.replication;

import org.jspecify.annotations.NullMarked;
