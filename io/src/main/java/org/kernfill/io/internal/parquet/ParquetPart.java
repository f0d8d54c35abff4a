package org.kernfill.io.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.StoredBytes;

/**
 * One file of a Parquet table.
 *
 * @param name its path within the table's folder; empty if it is the whole table
 * @param partitions the columns that folders named key=value give to all its rows, outermost first
 */
public record ParquetPart(String name, StoredBytes bytes, Map<String, String> partitions) {
    /** How Hive, Spark and Arrow name the folder of rows whose key is null; DuckDB also writes NULL. */
    private static final Set<String> NULLS = Set.of("__HIVE_DEFAULT_PARTITION__", "NULL");

    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int MARK_BYTES = 5;

    /** The control character after the mark tells it from a column called PAR1. */
    public static boolean isParquet(String head) {
        return head.startsWith("PAR1") && head.matches("(?s)....[\\x10-\\x1F].*");
    }

    /** The parts in a folder and below it, in the order of their names, with part-2 before part-10. */
    public static List<ParquetPart> inFolder(Path folder) throws IOException {
        if (Files.exists(folder.resolve("_delta_log")) || Files.exists(folder.resolve(".hoodie"))) {
            throw new BadFile(
                    "it is a Delta or Hudi table, whose folder also keeps deleted rows; export it as plain Parquet");
        }
        List<ParquetPart> parts = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : (Iterable<Path>) paths::iterator) {
                Path within = folder.relativize(file);
                if (!Files.isDirectory(file) && !isHidden(within)) {
                    parts.add(of(file, within));
                }
            }
        } catch (UncheckedIOException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        if (parts.isEmpty()) {
            throw new BadFile("it is a folder without Parquet files; choose a file instead");
        }
        parts.sort(
                Comparator.comparing((ParquetPart part) -> sortKey(part.name())).thenComparing(ParquetPart::name));
        return parts;
    }

    /** The value of a partition column; null where it is missing. */
    @Nullable
    String partition(String key) {
        String value = partitions.get(key);
        return value == null || NULLS.contains(value) ? null : value;
    }

    /** The folders above this part whose names are not of the form key=value. */
    List<String> plainFolders() {
        List<String> steps = List.of(name.split("[/\\\\]", -1));
        return steps.subList(0, steps.size() - 1).stream()
                .filter(step -> step.indexOf('=') <= 0)
                .toList();
    }

    /** What a message calls this file. */
    String describe() {
        return name.isEmpty() ? "the Parquet file" : "the Parquet part " + Quoted.text(name);
    }

    private static ParquetPart of(Path file, Path within) throws IOException {
        String name = within.toString();
        if (!Files.isRegularFile(file) || !isParquet(StoredBytes.onDisk(file).head(MARK_BYTES))) {
            throw new BadFile("it is a folder, and " + Quoted.text(name)
                    + " in it is not a Parquet file; choose one file, or a folder that holds only Parquet parts");
        }
        Map<String, String> partitions = new LinkedHashMap<>();
        for (int level = 0; level < within.getNameCount() - 1; level++) {
            String step = within.getName(level).toString();
            int equals = step.indexOf('=');
            if (equals > 0) {
                partitions.put(decode(step.substring(0, equals)), decode(step.substring(equals + 1)));
            }
        }
        return new ParquetPart(name, StoredBytes.onDisk(file), partitions);
    }

    /** Such as _SUCCESS, _temporary and .crc files, which writers leave beside the parts. */
    private static boolean isHidden(Path within) {
        for (Path step : within) {
            String name = step.toString();
            if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
                return true;
            }
        }
        return false;
    }

    /** Decodes %2F and the like. A plus, and a percent sign without two digits, stand for themselves. */
    private static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** A number's length goes in front of it, so that short numbers sort first. */
    private static String sortKey(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits ->
                        String.format(Locale.ROOT, "%03d", digits.group().length()) + digits.group());
    }
}
