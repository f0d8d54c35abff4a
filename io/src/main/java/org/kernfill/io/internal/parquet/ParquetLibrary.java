package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.util.List;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Source;
import org.kernfill.io.internal.text.FileNotes;

/**
 * Makes the Parquet library readable from this module. Its jars share packages, so they can only be on the class path, which a named
 * module does not read unless it asks to.
 */
public final class ParquetLibrary {
    private ParquetLibrary() {}

    public static Source csv(List<ParquetPart> parts, FileNotes notes) throws IOException {
        try {
            Class<?> reader = Class.forName(
                    "org.apache.parquet.hadoop.ParquetFileReader", false, ParquetLibrary.class.getClassLoader());
            ParquetLibrary.class.getModule().addReads(reader.getModule());
        } catch (ClassNotFoundException absent) {
            throw new BadFile("reading Parquet needs parquet-floor and its dependencies on the class path");
        }
        ParquetColumns columns = new ParquetColumns(parts);
        columns.addTo(notes);
        return () -> new ParquetCsv(parts, columns);
    }
}
