package org.kernfill.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.io.DateOrder;
import org.kernfill.io.TableReader;
import picocli.CommandLine.Option;

/** Flags that override the reader's guesses about a file. */
public final class ReadingOptions {
    @Option(
            names = "--separator",
            paramLabel = "S",
            description = "comma, semicolon, tab, pipe, space, or one character.")
    @Nullable
    String separator;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    @Nullable
    String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text encoding, such as UTF-8 or Shift_JIS.")
    @Nullable
    String encoding;

    @Option(names = "--na", paramLabel = "TEXT", description = "One more marker of a missing cell. Repeatable.")
    List<String> missing = new ArrayList<>();

    @Option(
            names = "--not-na",
            paramLabel = "TEXT",
            description = "A usual marker, such as NA, that is a label here. Repeatable.")
    List<String> notMissing = new ArrayList<>();

    @Option(
            names = "--text",
            paramLabel = "COLUMN",
            description = "Read this column as labels, just as written. Repeatable.")
    List<String> text = new ArrayList<>();

    @Option(
            names = "--century",
            paramLabel = "YEAR",
            description = "Two-digit years fall in the 100 years from this one. Default: 1969.")
    @Nullable
    Integer century;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "The order of day, month and year.")
    @Nullable
    DateOrder dateOrder;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--skip", paramLabel = "N", description = "The number of lines of FILE above its header.")
    @Nullable
    Integer skip;

    @Option(names = "--no-header", description = "FILE has no header; its columns are V1, V2 and so on.")
    boolean noHeader;

    /** The reader of the main file. */
    public TableReader reader() {
        TableReader reader = queryReader();
        reader = sheet == null ? reader : reader.withSheet(sheet);
        reader = skip == null ? reader : reader.withSkip(skip);
        return reader.withHeader(!noHeader);
    }

    /** The reader of a second file, to which the flags about the first one's layout do not apply. */
    public TableReader queryReader() {
        TableReader reader = TableReader.standard()
                .withMissing(missing.toArray(new String[0]))
                .withoutMissing(notMissing.toArray(new String[0]))
                .withText(text.toArray(new String[0]));
        reader = century == null ? reader : reader.withCentury(century);
        reader = separator == null ? reader : reader.withSeparator(character("--separator", separator));
        reader = decimal == null ? reader : reader.withDecimal(character("--decimal", decimal));
        reader = encoding == null ? reader : reader.withEncoding(encoding);
        return dateOrder == null ? reader : reader.withDateOrder(dateOrder);
    }

    private static char character(String option, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "pipe" -> '|';
            case "space", "spaces" -> ' ';
            case "point", "dot" -> '.';
            default -> {
                if (text.length() != 1) {
                    throw new InvalidInputException(
                            option + " is '" + text + "'; expected one character, or its name, such as comma.");
                }
                yield text.charAt(0);
            }
        };
    }
}
