/** Plain references for tests and benchmarks. They share no code with the product. */
@NullMarked
package org.kernfill.textbook;

import org.jspecify.annotations.NullMarked;
