/**
 * Reads Parquet. A file comes in, and its flat columns go out as CSV. Start with {@link ParquetCsv}.
 */
@NullMarked
package org.kernfill.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
