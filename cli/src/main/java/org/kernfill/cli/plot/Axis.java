package org.kernfill.cli.plot;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one side of a panel measures. */
public final class Axis {
    enum Kind {
        NUMBERS,
        LOGARITHMS,
        DATES,
        CATEGORIES
    }

    final String label;
    Kind kind = Kind.NUMBERS;
    List<String> categories = List.of();

    Axis(String label) {
        this.label = label;
    }

    /** Spaces the values by their logarithms, leaving out any that are not positive. */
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

    /** The categories' names, shortened, and numbered where they would otherwise look alike. */
    List<String> tickLabels() {
        Set<String> labels = new LinkedHashSet<>();
        for (String category : categories) {
            String label = Lettering.shorten(category);
            while (label.isBlank() || !labels.add(label)) {
                label += " (" + (labels.size() + 1) + ")";
            }
        }
        return List.copyOf(labels);
    }
}
