/** How every module writes a file. It is exported to them alone. Start at {@link WholeFile}. */
@NullMarked
package org.kernfill.internal.file;

import org.jspecify.annotations.NullMarked;
