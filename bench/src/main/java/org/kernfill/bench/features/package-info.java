/**
 * Times every feature through every interface. {@code Feature} lists the features as data, and each {@code Interface}
 * turns one into its own calls.
 */
@NullMarked
package org.kernfill.bench.features;

import org.jspecify.annotations.NullMarked;
