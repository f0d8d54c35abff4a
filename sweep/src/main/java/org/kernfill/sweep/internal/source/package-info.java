/**
 * Studies given as source. A Java file comes in, and classes that can be sent to other machines go out. Start at
 * {@link org.kernfill.sweep.internal.source.SourceCompiler}.
 */
@NullMarked
package org.kernfill.sweep.internal.source;

import org.jspecify.annotations.NullMarked;
