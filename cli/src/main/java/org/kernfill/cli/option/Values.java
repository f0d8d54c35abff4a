package org.kernfill.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.report.Text;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options: numbers, words, lists and {@code TERM=value} pairs. */
public final class Values {
    /** A {@code TERM=value} item. The term is empty for a bare value. */
    public record Assignment(String term, String value) {}

    private Values() {}

    /** Makes a command read numbers strictly, with refusals in plain words. */
    public static void registerNumbers(CommandLine command) {
        ITypeConverter<Double> real = Values::real;
        ITypeConverter<Long> whole = text -> whole(text, Long.MAX_VALUE);
        ITypeConverter<Integer> count = text -> (int) whole(text, Integer.MAX_VALUE);
        command.registerConverter(double.class, real).registerConverter(Double.class, real);
        command.registerConverter(long.class, whole).registerConverter(Long.class, whole);
        command.registerConverter(int.class, count).registerConverter(Integer.class, count);
    }

    /** Makes a command read an enum's constants in lower case with hyphens. */
    public static <T> void registerWords(CommandLine command, Class<T> type) {
        command.registerConverter(type, text -> {
            int index = words(type).indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new TypeConversionException(
                        "is '" + text + "'; expected one of " + String.join(", ", words(type)) + ".");
            }
            return type.getEnumConstants()[index];
        });
    }

    /** An enum's constants as the command line spells them. */
    public static List<String> words(Class<?> type) {
        List<String> words = new ArrayList<>();
        for (Object constant : type.getEnumConstants()) {
            words.add(Text.word((Enum<?>) constant));
        }
        return words;
    }

    /** Reads a number within an option's value, or refuses it by the option's name. */
    public static double number(String option, String text) {
        try {
            return real(text);
        } catch (TypeConversionException e) {
            throw new InvalidInputException(option + " " + e.getMessage());
        }
    }

    /** Splits each value of a repeatable option at the commas that lie outside backticks and brackets. */
    public static List<String> items(List<String> values) {
        List<String> items = new ArrayList<>();
        for (String value : values) {
            boolean quoted = false;
            int depth = 0;
            int start = 0;
            for (int i = 0; i < value.length(); i++) {
                char letter = value.charAt(i);
                quoted ^= letter == '`';
                depth += quoted ? 0 : letter == '(' ? 1 : letter == ')' ? -1 : 0;
                if (letter == ',' && !quoted && depth <= 0) {
                    items.add(value.substring(start, i).strip());
                    start = i + 1;
                }
            }
            items.add(value.substring(start).strip());
        }
        return items;
    }

    /** The {@link #items}, each split at its last equals sign. */
    public static List<Assignment> assignments(List<String> values) {
        List<Assignment> assignments = new ArrayList<>();
        for (String item : items(values)) {
            int sign = item.lastIndexOf('=');
            assignments.add(
                    sign <= 0
                            ? new Assignment("", item)
                            : new Assignment(
                                    item.substring(0, sign).strip(),
                                    item.substring(sign + 1).strip()));
        }
        return assignments;
    }

    private static double real(String text) {
        String bare = text.strip();
        // Java alone would take "1d" and "2f" for numbers.
        boolean suffixed = !bare.isEmpty() && "dDfF".indexOf(bare.charAt(bare.length() - 1)) >= 0;
        try {
            return Double.parseDouble(suffixed ? "" : bare);
        } catch (NumberFormatException e) {
            throw new TypeConversionException("has '" + text + "'; expected a number, such as 0.5.");
        }
    }

    private static long whole(String text, long largest) {
        String refusal = "is '" + text + "'; expected a whole number";
        try {
            long value = Long.parseLong(text.strip());
            if (value > largest || value < -largest - 1) {
                throw new TypeConversionException(refusal + " up to " + largest + ".");
            }
            return value;
        } catch (NumberFormatException e) {
            throw new TypeConversionException(refusal + ".");
        }
    }
}
