/**
 * The stored form of recipes and fits. Start at Document, which writes a tree of
 * plain values in checked blocks and reads it back as Nodes. The Stored classes turn a fit's parts into such values.
 */
@NullMarked
package org.kernfill.internal.saved;

import org.jspecify.annotations.NullMarked;
