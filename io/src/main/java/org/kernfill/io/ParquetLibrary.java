package org.kernfill.io;

/**
 * The way into the Parquet library. Its jars share packages, so they can only be on the class path, which a named
 * module does not read unless it asks to.
 */
final class ParquetLibrary {
    private ParquetLibrary() {}

    static Source csv(Stored stored) {
        try {
            Class<?> reader = Class.forName(
                    "org.apache.parquet.hadoop.ParquetFileReader", false, ParquetLibrary.class.getClassLoader());
            ParquetLibrary.class.getModule().addReads(reader.getModule());
        } catch (ClassNotFoundException absent) {
            throw new BadFile("reading Parquet needs parquet-floor and its dependencies on the class path");
        }
        return () -> new ParquetCsv(stored);
    }
}
