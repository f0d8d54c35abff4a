package org.kernfill.internal.smoothing.sample;

import java.util.List;

/** Puts values into messages. */
public final class Words {
    private static final int LONGEST_QUOTED = 60;
    private static final int MOST_LISTED = 8;

    private Words() {}

    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : "" + value;
    }

    public static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }

    /** In quotes, on one line and cut short. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTED); i++) {
            quoted.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return quoted.append(text.length() > LONGEST_QUOTED ? "...'" : "'").toString();
    }

    public static String list(List<String> items) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(items.size(), MOST_LISTED); i++) {
            text.append(i == 0 ? "" : ", ").append(quote(items.get(i)));
        }
        return items.size() > MOST_LISTED ? text + " and " + (items.size() - MOST_LISTED) + " more" : text.toString();
    }
}
