package org.kernfill.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.origin.Quoted;

/** Compares the names of columns and levels. */
final class Names {
    private Names() {}

    /** The name without the differences that people do not see or mean: case, composed accents, kinds of space. */
    static String fold(String name) {
        // Capitals first, since a sharp s has none but SS.
        String composed = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder();
        for (int i = 0; i < composed.length(); i++) {
            char c = composed.charAt(i);
            if (!Character.isWhitespace(c)) {
                folded.append(c);
            } else if (i > 0 && !Character.isWhitespace(composed.charAt(i - 1))) {
                folded.append(' ');
            }
        }
        return folded.toString().strip();
    }

    /** The candidate that {@code name} is most likely a slip for, if any is near. */
    static @Nullable String closest(String name, List<String> candidates) {
        String wanted = fold(Quoted.bare(name));
        String best = null;
        int bestDistance = Math.max(1, wanted.length() / 3) + 1;
        for (String candidate : candidates) {
            String folded = fold(Quoted.bare(candidate));
            int distance = editDistance(wanted, folded);
            if (wanted.length() >= 3 && folded.startsWith(wanted)) {
                distance = Math.min(distance, 1);
            }
            if (distance < bestDistance && distance < Math.max(wanted.length(), folded.length())) {
                best = candidate;
                bestDistance = distance;
            }
        }
        return best;
    }

    /** The name as a formula must spell it. */
    static String inFormula(String name) {
        boolean bare = !name.isEmpty() && !name.equals(".") && !name.equals("0") && !name.equals("1");
        for (int i = 0; bare && i < name.length(); i++) {
            bare = isBare(name.charAt(i));
        }
        return bare ? name : "`" + name.replace("`", "``") + "`";
    }

    /** Whether a name may hold this character without backticks. */
    static boolean isBare(char c) {
        if (c < 128) {
            return Character.isLetterOrDigit(c) || c == '.' || c == '_';
        }
        return !Character.isSpaceChar(c) && !Character.isISOControl(c);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        int[][] distance = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    distance[i][j] = i + j;
                    continue;
                }
                int best = distance[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                best = Math.min(best, Math.min(distance[i - 1][j], distance[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    best = Math.min(best, distance[i - 2][j - 2] + 1);
                }
                distance[i][j] = best;
            }
        }
        return distance[a.length()][b.length()];
    }
}
