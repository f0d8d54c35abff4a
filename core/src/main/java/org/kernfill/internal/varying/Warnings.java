package org.kernfill.internal.varying;

import java.util.List;

/** Words the counts of points that a fault touches. */
public final class Warnings {
    private Warnings() {}

    public static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }

    /** Adds "At 3 points" and the rest of the sentence, unless there are none. */
    public static void addAt(List<String> warnings, String noun, int points, String rest) {
        if (points > 0) {
            warnings.add("At " + points + " " + noun + (points == 1 ? " " : "s ") + rest);
        }
    }
}
