/**
 * Checkpoints on disk. Finished replications come in, and go out again when a later run resumes. Start at {@link
 * org.kernfill.sweep.internal.checkpoint.Checkpoint}.
 */
@NullMarked
package org.kernfill.sweep.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
