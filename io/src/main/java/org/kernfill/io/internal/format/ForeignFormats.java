package org.kernfill.io.internal.format;

import java.util.List;
import java.util.regex.Pattern;
import org.kernfill.io.internal.source.BadFile;

/** Formats that are not read. Each is told by its first bytes, and refused with a line that exports it as CSV. */
final class ForeignFormats {
    /** A file is of this format if it has one of the marks at the offset. A mark's characters stand for bytes. */
    private record Format(int offset, List<String> marks, String refusal) {}

    private static final String STATA = "it is a Stata file; export it in Stata with: export delimited using data.csv";
    private static final String SPSS =
            "it is an SPSS file; export it in SPSS with: SAVE TRANSLATE OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES.";
    private static final String RDS =
            "it is an R data file (rds); export it in R with: write.csv(readRDS('data.rds'), 'data.csv')";
    private static final String BZIP2_OR_XZ =
            "it is packed with bzip2 or xz; unpack it first, or if R saved it, export it in R with write.csv";

    /** Before Stata 13, a file starts with the format's number, its byte order and a one. */
    private static final Pattern OLD_STATA = Pattern.compile("[f-s][\1\2]\1");

    /** What R writes with ascii = TRUE: the format's version, then R's own, then the oldest that can read it. */
    private static final Pattern RDS_AS_TEXT = Pattern.compile("A\\R[23]\\R\\d{6}\\R(131840|197888)\\R");

    private static final List<Format> FORMATS = List.of(
            new Format(0, List.of("<stata_dta>"), STATA),
            new Format(
                    12,
                    List.of("\u00C2\u00EA\u0081`"),
                    "it is a SAS data set; export it in SAS with: proc export data=mydata outfile='data.csv' dbms=csv; run;"),
            new Format(
                    0,
                    List.of("HEADER RECORD*******LIB"),
                    "it is a SAS transport file; export it in R with: write.csv(haven::read_xpt('data.xpt'), 'data.csv')"),
            new Format(
                    0,
                    List.of("**COMPRESSED**"),
                    "it is a SAS CPORT file; load it in SAS with proc cimport, and export it with: proc export data=mydata outfile='data.csv' dbms=csv; run;"),
            new Format(0, List.of("$FL2@(#)", "$FL3@(#)"), SPSS),
            new Format(40, List.of("ASCII SPSS PORT FILE"), SPSS),
            new Format(
                    0,
                    List.of("RDX2\nX\n", "RDX3\nX\n", "RDA2\nA\n", "RDA3\nA\n"),
                    "it is an R workspace (RData); export a table in R with: write.csv(get(load('data.RData')[1]), 'data.csv')"),
            new Format(0, List.of("X\n\0\0\0"), RDS),
            new Format(
                    0,
                    List.of("ARROW1\0", "FEA1\0"),
                    "it is a Feather (Arrow) file; export it in Python with: pandas.read_feather('data.feather').to_parquet('data.parquet')"),
            new Format(
                    0,
                    List.of("\u00D0\u00CF\u0011\u00E0"),
                    "it is an old xls workbook, or one with a password; save it as xlsx or CSV without one"),
            new Format(4, List.of("1AY&SY"), BZIP2_OR_XZ),
            new Format(0, List.of("\u00FD7zXZ"), BZIP2_OR_XZ),
            new Format(
                    0,
                    List.of("(\u00B5/\u00FD", "7z\u00BC\u00AF", "Rar!\u001A"),
                    "it is packed with zstd, 7-Zip or RAR; unpack it first"),
            new Format(257, List.of("ustar\0", "ustar  \0"), "it is a tar archive; unpack it first"),
            new Format(
                    0,
                    List.of("SQLite format 3\0"),
                    "it is an SQLite database; export a table with: sqlite3 -csv -header data.db 'select * from mytable'"),
            new Format(0, List.of("%PDF"), "it is a PDF, not a table; save the data as CSV"));

    private ForeignFormats() {}

    static void refuse(String bytes) {

        if (OLD_STATA.matcher(bytes).lookingAt()) {
            throw new BadFile(STATA);
        }

        if (RDS_AS_TEXT.matcher(bytes).lookingAt()) {
            throw new BadFile(RDS);
        }
        for (Format format : FORMATS) {
            for (String mark : format.marks()) {
                if (bytes.startsWith(mark, format.offset())) {
                    throw new BadFile(format.refusal());
                }
            }
        }
    }
}
