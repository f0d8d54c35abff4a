package org.kernfill.io.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.kernfill.Warning.Code;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.ZipArchive;
import org.kernfill.io.internal.text.FileNotes;

/** Finds the one table in a zip archive. */
final class ZippedTable {
    private static final Pattern HIDDEN = Pattern.compile("(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|Thumbs\\.db)");

    /** What publishers pack beside a table to describe it. */
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?is)(.*/)?(read_?me|licen[cs]e|code_?book|metadata)[^/]*|.*[_-]metadata\\.\\w+|.*\\.(pdf|docx?|rtf|html?|md|json|xml|png|jpe?g)");

    private ZippedTable() {}

    /** The name of the table, with a warning if other files are passed over. */
    static String find(ZipArchive archive, FileNotes notes) {
        if (archive.has("mimetype") && archive.has("content.xml")) {
            throw new BadFile("it is an OpenDocument file; save it as xlsx or CSV");
        }
        List<String> files = new ArrayList<>(archive.names());
        files.removeIf(name -> HIDDEN.matcher(name).matches());
        if (files.isEmpty()) {
            throw new BadFile("the zip archive is empty");
        }
        if (files.size() == 1) {
            return files.get(0);
        }
        List<String> tables = new ArrayList<>(files);
        tables.removeIf(name -> DOCUMENT.matcher(name).matches());
        if (tables.size() != 1) {
            throw new BadFile("the zip archive holds " + Quoted.list(files) + "; unpack it, and choose one table");
        }
        files.remove(tables.get(0));
        notes.warnings.add(Code.FILE_PART_UNREAD.warning("The table " + Quoted.text(tables.get(0))
                + " was read from the zip archive, which also holds " + Quoted.list(files) + "."));
        return tables.get(0);
    }
}
