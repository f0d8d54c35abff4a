/** One class for each kernel, with all its facts. Start at KernelFamily; the factors' kernels are here too. */
@NullMarked
package org.kernfill.internal.engine.kernel;

import org.jspecify.annotations.NullMarked;
