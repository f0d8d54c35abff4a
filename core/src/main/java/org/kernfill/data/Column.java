package org.kernfill.data;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.origin.Reading;

/**
 * A named, immutable column of numbers or of labels. Arrays are copied in and out.
 *
 * <p>A column read from a file may have a {@link #problem()}, such as a stray word among numbers. It is refused only
 * when a formula uses it, so one untidy column does not make the rest of a table unusable.
 */
public final class Column {
    /** What a column holds. */
    public enum Kind {
        /** Numbers, with NaN for missing. */
        NUMERIC,
        /** Dates and times, as days since 1970-01-01, with NaN for missing. */
        DATE,
        /** Labels without an order. */
        FACTOR,
        /** Labels in a stated order. */
        ORDERED,
        /** Nothing that can be used; {@link Column#problem()} says why. */
        UNREADABLE
    }

    private static final double[] NO_NUMBERS = {};
    private static final int[] NO_CODES = {};
    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final double LAST_DAY = 3e8;

    private final String name;
    private final Kind kind;
    private final int size;
    private final double[] numbers;
    private final int[] codes;
    private final List<String> levels;
    private final ColumnOrigin origin;

    private Column(
            String name, Kind kind, int size, double[] numbers, int[] codes, List<String> levels, ColumnOrigin origin) {
        this.name = name;
        this.kind = kind;
        this.size = size;
        this.numbers = numbers;
        this.codes = codes;
        this.levels = levels;
        this.origin = origin;
    }

    /** A column of numbers. NaN is missing, and infinity is refused. */
    public static Column numeric(String name, double[] values) {
        return ofNumbers(name, Kind.NUMERIC, values, Double.MAX_VALUE);
    }

    /** A column of dates and times, as days since 1970-01-01. NaN is missing. */
    public static Column dates(String name, double[] days) {
        return ofNumbers(name, Kind.DATE, days, LAST_DAY);
    }

    /** A factor whose levels are its distinct labels, sorted. Null is missing. */
    public static Column factor(String name, @Nullable String[] labels) {
        Set<String> distinct = new HashSet<>();
        for (String label : labels) {
            if (label != null) {
                distinct.add(label);
            }
        }
        return ofLabels(name, Kind.FACTOR, labels, List.copyOf(new TreeSet<>(distinct)));
    }

    /** A factor given as indexes into distinct {@code levels}, with -1 for missing. */
    public static Column factor(String name, int[] codes, List<String> levels) {
        int[] copy = codes.clone();
        requireDistinct(name, levels);
        for (int row = 0; row < copy.length; row++) {
            if (copy[row] < -1 || copy[row] >= levels.size()) {
                throw new InvalidInputException("Column '" + name + "' has the code " + copy[row] + " in row "
                        + (row + 1) + "; expected 0 to " + (levels.size() - 1) + ", or -1 for missing.");
            }
        }
        return new Column(name, Kind.FACTOR, copy.length, NO_NUMBERS, copy, List.copyOf(levels), ColumnOrigin.NONE);
    }

    /** An ordered factor whose neighbours in {@code order}, lowest first, are one step apart. Null is missing. */
    public static Column ordered(String name, @Nullable String[] labels, List<String> order) {
        requireDistinct(name, order);
        return ofLabels(name, Kind.ORDERED, labels, List.copyOf(order));
    }

    // The next three are called by internal.table.Origins.

    static Column unreadable(String name, int size, String problem) {
        return new Column(
                name,
                Kind.UNREADABLE,
                size,
                NO_NUMBERS,
                NO_CODES,
                List.of(),
                new ColumnOrigin(problem, null, null, null));
    }

    Column withOrigin(ColumnOrigin other) {
        return new Column(name, kind, size, numbers, codes, levels, other);
    }

    ColumnOrigin origin() {
        return origin;
    }

    /** The name, which is empty for a column without a heading, such as R's row names. */
    public String name() {
        return name;
    }

    /** What the column holds. */
    public Kind kind() {
        return kind;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** Whether the column holds numbers or dates. */
    public boolean isNumeric() {
        return kind == Kind.NUMERIC || kind == Kind.DATE;
    }

    /** Why the column cannot be used as it stands, with the remedy. */
    public Optional<String> problem() {
        return Optional.ofNullable(origin.problem());
    }

    /** The numbers, with NaN for missing. Refused for a column of labels or one with a problem. */
    public double[] numbers() {
        if (origin.problem() != null) {
            throw new InvalidInputException(origin.problem());
        }
        if (!isNumeric()) {
            String example = levels.isEmpty() ? "" : ", such as '" + Quoted.bare(levels.get(0)) + "'";
            throw new InvalidInputException("Column '" + name + "' holds text" + example + "; expected numbers.");
        }
        return numbers.clone();
    }

    /** The levels of {@link #asFactor()}. */
    public List<String> levels() {
        requireReadable();
        return isNumeric() ? labelsOf(distinctNumbers()) : levels;
    }

    /** Each row's index into {@link #levels()}, or -1 where it is missing. */
    public int[] codes() {
        return asFactor().codes.clone();
    }

    /**
     * The value in a row (counted from 0) as text, or null where it is missing. Dates are in ISO 8601, with
     * their offset from UTC if the file gave one.
     */
    public @Nullable String label(int row) {
        requireReadable();
        if (row < 0 || row >= size) {
            throw new InvalidInputException("The row index is " + row + "; expected 0 to " + (size - 1) + ".");
        }
        if (isNumeric()) {
            return Double.isNaN(numbers[row]) ? null : labelOf(numbers[row]);
        }
        return codes[row] < 0 ? null : levels.get(codes[row]);
    }

    /** The {@link #label} of every row, with null where it is missing. */
    public @Nullable String[] labels() {
        requireReadable();
        @Nullable String[] labels = new String[size];
        for (int row = 0; row < size; row++) {
            labels[row] = label(row);
        }
        return labels;
    }

    /** This column if it holds labels, else a factor with one level per distinct number, in increasing order. */
    public Column asFactor() {
        requireReadable();
        if (!isNumeric()) {
            return this;
        }
        double[] distinct = distinctNumbers();
        int[] recoded = new int[size];
        for (int row = 0; row < size; row++) {
            recoded[row] = Double.isNaN(numbers[row]) ? -1 : Arrays.binarySearch(distinct, numbers[row] + 0.0);
        }
        return new Column(name, Kind.FACTOR, size, NO_NUMBERS, recoded, labelsOf(distinct), origin);
    }

    @Override
    public String toString() {
        return name + " (" + kind + ", " + size + " rows)";
    }

    private List<String> labelsOf(double[] values) {
        return List.copyOf(Arrays.stream(values).mapToObj(this::labelOf).toList());
    }

    private double[] distinctNumbers() {
        double[] sorted = new double[size];
        int kept = 0;
        // Codes are mostly small whole numbers, and only the first of each needs sorting.
        long seen = 0;
        for (double number : numbers) {
            int code = (int) number;
            long bit = code == number && code >= 0 && code < Long.SIZE ? 1L << code : 0;
            if ((seen & bit) == 0) {
                sorted[kept++] = number + 0.0; // makes -0.0 and 0.0 one level
            }
            seen |= bit;
        }
        Arrays.sort(sorted, 0, kept);
        int count = 0;
        for (int i = 0; i < kept && !Double.isNaN(sorted[i]); i++) {
            if (count == 0 || sorted[i] != sorted[count - 1]) {
                sorted[count++] = sorted[i];
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private String labelOf(double value) {
        if (kind == Kind.DATE) {
            long millis = Math.round(value * MILLIS_PER_DAY);
            LocalDateTime time = LocalDateTime.ofEpochSecond(
                    Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000, ZoneOffset.UTC);
            Reading reading = origin.reading();
            if (reading != null && reading.needsOffset()) {
                return time.atOffset(ZoneOffset.UTC)
                        .withOffsetSameInstant(reading.zone())
                        .toString();
            }
            return millis % MILLIS_PER_DAY == 0 ? time.toLocalDate().toString() : time.toString();
        }
        double magnitude = Math.abs(value);
        if (value == Math.rint(value) && magnitude < 1e18) {
            return Long.toString((long) value);
        }
        return magnitude >= 1e-6 && magnitude < 1e18
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    private void requireReadable() {
        if (kind == Kind.UNREADABLE) {
            throw new InvalidInputException(String.valueOf(origin.problem()));
        }
    }

    private static Column ofNumbers(String name, Kind kind, double[] values, double largest) {
        double[] copy = values.clone();
        for (int row = 0; row < copy.length; row++) {
            if (Math.abs(copy[row]) > largest) {
                throw new InvalidInputException("Column '" + name + "' has " + copy[row] + " in row " + (row + 1)
                        + "; expected " + (kind == Kind.DATE ? "days since 1970" : "a finite number")
                        + ", or NaN for missing.");
            }
        }
        return new Column(name, kind, copy.length, copy, NO_CODES, List.of(), ColumnOrigin.NONE);
    }

    private static Column ofLabels(String name, Kind kind, @Nullable String[] labels, List<String> levels) {
        Map<String, Integer> codeOf = new HashMap<>();
        for (String level : levels) {
            codeOf.put(level, codeOf.size());
        }
        int[] codes = new int[labels.length];
        for (int row = 0; row < codes.length; row++) {
            String label = labels[row];
            codes[row] = label == null ? -1 : codeOf.getOrDefault(label, -1);
            if (label != null && codes[row] < 0) {
                throw new InvalidInputException("Column '" + name + "' has '" + Quoted.bare(label) + "' in row "
                        + (row + 1) + "; expected one of " + Quoted.list(levels) + ".");
            }
        }
        return new Column(name, kind, codes.length, NO_NUMBERS, codes, levels, ColumnOrigin.NONE);
    }

    private static void requireDistinct(String name, List<String> levels) {
        Set<String> seen = new HashSet<>();
        for (String level : levels) {
            if (!seen.add(level)) {
                throw new InvalidInputException(
                        "Column '" + name + "' lists the level '" + Quoted.bare(level) + "' twice; list it once.");
            }
        }
    }
}
