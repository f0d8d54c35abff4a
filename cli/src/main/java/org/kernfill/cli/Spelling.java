package org.kernfill.cli;

import java.util.Collection;
import java.util.Locale;

/** Finds the command or option that a person meant. */
final class Spelling {
    private Spelling() {}

    /** "Did you mean X? ", or nothing if no name is close. */
    static String suggestion(String typed, Collection<String> names) {
        String word = bare(typed);
        String closest = "";
        int least = 1 + Math.max(1, word.length() / 3);
        for (String name : names) {
            String candidate = bare(name);
            boolean shortened = word.length() >= 3 && (candidate.startsWith(word) || word.startsWith(candidate + "i"));
            int distance = Math.min(shortened ? 1 : Integer.MAX_VALUE, edits(word, candidate));
            if (distance < least && candidate.length() > 1) {
                least = distance;
                closest = name;
            }
        }
        return closest.isEmpty() ? "" : "Did you mean " + closest + "? ";
    }

    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    /** Insertions, deletions, changes and swaps of neighbours. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
