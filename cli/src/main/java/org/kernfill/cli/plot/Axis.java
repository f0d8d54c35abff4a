package org.kernfill.cli.plot;

import java.util.List;

/** What one side of a panel measures. */
public final class Axis {
    enum Kind {
        NUMBERS,
        LOGARITHMS,
        DATES,
        CATEGORIES
    }

    String label;
    Kind kind = Kind.NUMBERS;
    List<String> categories = List.of();

    Axis(String label) {
        // A formula's backticks are no part of a name.
        this.label = label.replace("`", "");
    }

    /** Spaces the values, which must be positive, by their logarithms. */
    public void logarithmic() {
        kind = Kind.LOGARITHMS;
    }

    /** Reads the values as days since 1970. */
    public void dates() {
        kind = Kind.DATES;
    }

    /** Names the positions 0, 1, 2 and so on, which run rightwards or downwards. */
    public void categories(List<String> names) {
        kind = Kind.CATEGORIES;
        categories = List.copyOf(names);
    }
}
