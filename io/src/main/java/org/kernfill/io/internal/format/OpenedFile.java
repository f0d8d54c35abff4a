package org.kernfill.io.internal.format;

import static org.kernfill.io.internal.text.Text.startsWith;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.kernfill.io.internal.parquet.ParquetLibrary;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.GzipSource;
import org.kernfill.io.internal.source.Source;
import org.kernfill.io.internal.source.StoredBytes;
import org.kernfill.io.internal.text.ReadOptions;
import org.kernfill.io.internal.text.Text;
import org.kernfill.io.internal.workbook.WorkbookCsv;

/**
 * A file of any format, seen as delimited text. Workbooks and Parquet files are turned into CSV, so that one set of
 * rules reads every format; their libraries load only when such a file turns up.
 */
public record OpenedFile(Text text, ReadOptions options, String format, List<String> warnings) {
    private static final int HEAD_BYTES = 4096;

    public static OpenedFile open(StoredBytes stored, ReadOptions options) throws IOException {
        byte[] head = stored.head(HEAD_BYTES);
        if (!startsWith(head, 0x1F, 0x8B)) {
            return open(stored, head, options);
        }
        Source unpacked = new GzipSource(stored);
        head = unpacked.head(HEAD_BYTES);
        if (isZip(head) || isParquet(head)) {
            try (InputStream in = unpacked.open()) {
                return open(StoredBytes.of(in), head, options);
            }
        }
        return text(unpacked, head, options, "gzip");
    }

    private static OpenedFile open(StoredBytes stored, byte[] head, ReadOptions options) throws IOException {
        if (isZip(head)) {
            List<String> warnings = new ArrayList<>();
            Source csv = WorkbookCsv.convert(stored, options.sheet, warnings);
            return new OpenedFile(Text.typed(csv, 0), options, "xlsx", warnings);
        }
        if (isParquet(head)) {
            ReadOptions named = options.copy();
            named.skip = 0;
            named.header = true;
            return new OpenedFile(Text.typed(ParquetLibrary.csv(stored), 1), named, "Parquet", List.of());
        }
        return text(stored, head, options, "");
    }

    private static OpenedFile text(Source source, byte[] head, ReadOptions options, String format) {
        if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadFile("it is an old xls workbook, or one with a password; save it as xlsx or CSV without one");
        }
        if (startsWith(head, 'B', 'Z', 'h', '9', '1')
                || startsWith(head, 0xFD, '7', 'z', 'X')
                || startsWith(head, 0x28, 0xB5, 0x2F, 0xFD)
                || startsWith(head, 0x1F, 0x8B)) {
            throw new BadFile("it is packed with bzip2, xz or zstd, or twice with gzip; unpack it first");
        }
        if (startsWith(head, '%', 'P', 'D', 'F')) {
            throw new BadFile("it is a PDF, not a table; save the data as CSV");
        }
        return new OpenedFile(Text.detect(source, head, options.encoding), options, format, List.of());
    }

    private static boolean isZip(byte[] head) {
        return startsWith(head, 'P', 'K', 3, 4);
    }

    /** The control character after the mark tells it from a column called PAR1. */
    private static boolean isParquet(byte[] head) {
        return startsWith(head, 'P', 'A', 'R', '1') && head.length > 4 && head[4] >= 0x10 && head[4] < ' ';
    }
}
