/** What a reader knows of a table beyond its values. Columns and tables carry it, and the API does not show it. */
@NullMarked
package org.kernfill.internal.origin;

import org.jspecify.annotations.NullMarked;
