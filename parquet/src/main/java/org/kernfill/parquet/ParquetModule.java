package org.kernfill.parquet;

import org.kernfill.internal.optional.OptionalModule;

/** Makes Java resolve this module whenever it is on the module path. */
public final class ParquetModule implements OptionalModule {}
