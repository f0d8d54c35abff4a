package org.kernfill.cli.report;

import java.util.Map;

/** The library's messages name Java methods. On the command line, they name the flags that call those methods. */
public final class FlagNames {
    /** No key starts with another, so the order of replacing does not matter. */
    private static final Map<String, String> FLAGS = Map.of(
            "TableReader.withCentury", "--century",
            "TableReader.withDateOrder", "--date-order",
            "TableReader.withDecimal", "--decimal",
            "TableReader.withEncoding", "--encoding",
            "TableReader.withHeader(false)", "--no-header",
            "TableReader.withMissing", "--na",
            "TableReader.withSeparator", "--separator",
            "TableReader.withSheet", "--sheet",
            "TableReader.withSkip", "--skip",
            "TableReader.withText", "--text");

    private FlagNames() {}

    /** The message with flags in place of methods. */
    public static String in(String message) {
        String reworded = message;
        for (Map.Entry<String, String> flag : FLAGS.entrySet()) {
            reworded = reworded.replace(flag.getKey(), flag.getValue());
        }
        return reworded;
    }
}
