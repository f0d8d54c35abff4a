/**
 * Reads Parquet. A file or a folder of parts comes in, and rows of typed cells go out. Start with {@link
 * ParquetColumns}, which reads the footers, and then {@link ParquetRecords}, which reads the rows.
 */
@NullMarked
package org.kernfill.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
