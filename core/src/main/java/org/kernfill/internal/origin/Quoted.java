package org.kernfill.internal.origin;

import java.util.Collection;
import java.util.List;

/** Puts text from a file into a message, on one line and cut short. */
public final class Quoted {
    private static final int LONGEST = 60;
    private static final int MOST_LISTED = 12;

    private Quoted() {}

    /** Without the quotes. */
    public static String bare(String text) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < Math.min(text.length(), LONGEST); i++) {
            line.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return line.append(text.length() > LONGEST ? "..." : "").toString();
    }

    public static String text(String text) {
        return "'" + bare(text) + "'";
    }

    /** The first few names. */
    public static String list(Collection<String> names) {
        List<String> first = names.stream().limit(MOST_LISTED).map(Quoted::text).toList();
        return String.join(", ", first)
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}
