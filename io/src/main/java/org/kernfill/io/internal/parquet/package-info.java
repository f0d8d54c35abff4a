/**
 * Reads Parquet. A file or a folder of parts comes in, and its flat columns go out as CSV. Start with {@link
 * ParquetColumns}, which reads the footers, and then {@link ParquetCsv}, which reads the rows.
 */
@NullMarked
package org.kernfill.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
