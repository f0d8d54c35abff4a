package org.kernfill.io.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kernfill.io.internal.parquet.ParquetLibrary;
import org.kernfill.io.internal.parquet.ParquetPart;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Source;
import org.kernfill.io.internal.source.StoredBytes;
import org.kernfill.io.internal.source.UnpackedInput;
import org.kernfill.io.internal.source.ZipArchive;
import org.kernfill.io.internal.text.FileNotes;
import org.kernfill.io.internal.text.ReadOptions;
import org.kernfill.io.internal.text.RecordSource;
import org.kernfill.io.internal.text.Text;
import org.kernfill.io.internal.workbook.SheetCells;

/**
 * The records of a file of any format. The libraries for workbooks and Parquet load only when such a file turns up.
 *
 * @param format such as "xlsx", or for text how it was packed; empty for plain text
 */
public record OpenedFile(RecordSource records, String format) {
    private static final int HEAD_BYTES = 4096;

    /** Enough for a gzipped workbook in a zip archive. An archive can be made to contain itself. */
    private static final int MOST_LAYERS = 2;

    public static OpenedFile open(Path path, ReadOptions options, FileNotes notes) throws IOException {
        if (Files.isDirectory(path)) {
            return parquet(ParquetPart.inFolder(path), notes);
        }
        return open(StoredBytes.of(path), options, notes);
    }

    public static OpenedFile open(StoredBytes stored, ReadOptions options, FileNotes notes) throws IOException {
        return open(stored, List.of(), options, notes);
    }

    private static OpenedFile open(Source source, List<String> layers, ReadOptions options, FileNotes notes)
            throws IOException {
        if (layers.size() > MOST_LAYERS) {
            throw new BadFile("it is an archive within archives; unpack it first");
        }
        String head = source.head(HEAD_BYTES);
        if (head.startsWith("\u001F\u008B")) {
            return open(UnpackedInput.gzip(stored(source)), with(layers, "gzip"), options, notes);
        }
        if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            StoredBytes stored = stored(source);
            String table;
            try (ZipArchive archive = new ZipArchive(stored)) {
                if (SheetCells.isOfficeFile(archive)) {
                    return new OpenedFile(SheetCells.read(archive, options.sheet, notes), "xlsx");
                }
                table = ZippedTable.find(archive, notes);
            }
            return open(ZipArchive.member(stored, table), with(layers, "zip"), options, notes);
        }
        if (ParquetPart.isParquet(head)) {
            return parquet(List.of(new ParquetPart("", stored(source), Map.of())), notes);
        }
        ForeignFormats.refuse(head);
        return new OpenedFile(new Text(source, options.encoding), String.join(", ", layers));
    }

    private static OpenedFile parquet(List<ParquetPart> parts, FileNotes notes) throws IOException {
        return new OpenedFile(ParquetLibrary.records(parts, notes), "Parquet");
    }

    /** Bytes that can be read in any order, as a zip archive and Parquet need. */
    private static StoredBytes stored(Source source) throws IOException {
        if (source instanceof StoredBytes stored) {
            return stored;
        }
        try (InputStream in = source.open()) {
            return StoredBytes.of(in);
        }
    }

    private static List<String> with(List<String> layers, String inner) {
        List<String> all = new ArrayList<>(layers);
        all.add(0, inner);
        return all;
    }
}
