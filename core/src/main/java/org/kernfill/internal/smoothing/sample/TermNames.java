package org.kernfill.internal.smoothing.sample;

import java.util.List;
import java.util.Locale;
import org.kernfill.InvalidInputException;

/** Finds the term that an option names. */
public final class TermNames {
    private TermNames() {}

    /**
     * The position of a term given by its text in the formula, or else by that text or its column's name with
     * backticks, spaces and letter case aside, if that leaves only one.
     */
    public static int indexOf(List<String> terms, String name) {
        int exact = terms.indexOf(name);
        if (exact >= 0) {
            return exact;
        }
        String wanted = loose(name);
        for (boolean byColumn : new boolean[] {false, true}) {
            int found = -1;
            int matches = 0;
            for (int term = 0; term < terms.size(); term++) {
                String text = terms.get(term);
                if (wanted.equals(loose(byColumn ? columnOf(text) : text))) {
                    found = term;
                    matches++;
                }
            }
            if (matches == 1) {
                return found;
            }
        }
        throw new InvalidInputException(
                "The formula has no single term " + Words.quote(name) + "; name one of " + Words.list(terms) + ".");
    }

    private static String columnOf(String term) {
        int open = term.indexOf('(');
        if (term.startsWith("`") || open < 0 || !term.endsWith(")")) {
            return term;
        }
        String inner = term.substring(open + 1, term.length() - 1).strip();
        int colon = inner.indexOf(':', inner.startsWith("`") ? inner.indexOf('`', 1) : 0);
        return colon < 0 ? inner : inner.substring(0, colon);
    }

    private static String loose(String text) {
        return text.replace("`", "").replace(" ", "").toLowerCase(Locale.ROOT);
    }
}
