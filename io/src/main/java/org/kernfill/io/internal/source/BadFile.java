package org.kernfill.io.internal.source;

import java.util.Collection;
import java.util.List;

/** Why a file cannot be read. The public entry points put the file's name in front. */
public final class BadFile extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTED = 60;
    private static final int MOST_LISTED = 12;

    public BadFile(String cause) {
        super(cause, null, false, false);
    }

    /** Text from a file, in quotes, on one line and cut short. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTED); i++) {
            quoted.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return quoted.append(text.length() > LONGEST_QUOTED ? "...'" : "'").toString();
    }

    /** The first few names, each in quotes. */
    public static String list(Collection<String> names) {
        List<String> first =
                names.stream().limit(MOST_LISTED).map(BadFile::quote).toList();
        return String.join(", ", first)
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** The innermost message of a library's failure. */
    public static String detail(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return quote(root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage());
    }
}
