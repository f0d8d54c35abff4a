package org.kernfill.sweep.internal.replication;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** Derives a scenario's identity from its labels. Seeds and checkpoints depend on it, so it must never change. */
public final class Labels {
    private Labels() {}

    /** The shortest decimal that reads back as the value. Double.toString would do, but differs between JDKs. */
    public static String text(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (Double.parseDouble(rounded.toString()) == value) {
                return rounded.stripTrailingZeros().toPlainString();
            }
        }
    }

    /** Whether a label is what the user asked for: the same text, or the same number written otherwise. */
    public static boolean matches(String label, String wanted) {
        try {
            return label.equals(wanted) || new BigDecimal(label).compareTo(new BigDecimal(wanted)) == 0;
        } catch (NumberFormatException notNumbers) {
            return false;
        }
    }

    /** Sixty-four bits that depend on the labels but not on their order. */
    public static long key(Map<String, String> labels) {
        StringBuilder text = new StringBuilder();
        new TreeMap<>(labels).forEach((name, value) -> text.append(name + '\0' + value + '\0'));
        return HexFormat.fromHexDigitsToLong(digest(text.toString()));
    }

    /** The first 16 hexadecimal digits of the text's SHA-256. */
    public static String digest(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash, 0, Long.BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
