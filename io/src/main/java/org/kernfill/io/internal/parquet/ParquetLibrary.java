package org.kernfill.io.internal.parquet;

import java.io.IOException;
import java.util.List;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.RecordSource;

/**
 * The one way to the Parquet library, which a program may have left out. No class that names the library loads before
 * this one has found it.
 */
public final class ParquetLibrary {
    private ParquetLibrary() {}

    public static RecordSource records(List<ParquetPart> parts, FileNotes notes) throws IOException {
        try {
            Class<?> reader = Class.forName(
                    "org.apache.parquet.hadoop.ParquetFileReader", false, ParquetLibrary.class.getClassLoader());
            // Build tools may put the library on the class path, which a named module reads only if it asks to.
            ParquetLibrary.class.getModule().addReads(reader.getModule());
        } catch (ClassNotFoundException absent) {
            throw new BadFile(
                    "it is Parquet, and this program was built without the Parquet library; add the dependency "
                            + "org.kernfill:kernfill-parquet, or save the table as CSV");
        }
        ParquetColumns columns = new ParquetColumns(parts);
        columns.addTo(notes);
        return (separator, skippedLines, comments) -> new ParquetRecords(parts, columns);
    }
}
