/** Reads tables from files as people save them, and writes them back. */
@NullMarked
package org.kernfill.io;

import org.jspecify.annotations.NullMarked;
