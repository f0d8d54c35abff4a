package org.kernfill.sweep.internal.replication;

import java.util.Arrays;

/** Puts what a study's code threw into one line. */
public final class Failures {
    private static final int LONGEST_MESSAGE = 500;

    private Failures() {}

    public static String describe(Throwable thrown) {
        String text = thrown.getClass().getSimpleName();
        String message = thrown.getMessage();
        if (message != null) {
            String line = message.replaceAll("\\s+", " ");
            text += ": " + (line.length() > LONGEST_MESSAGE ? line.substring(0, LONGEST_MESSAGE) + "..." : line);
        }
        return text
                + Arrays.stream(thrown.getStackTrace())
                        .filter(Failures::isInTheStudy)
                        .findFirst()
                        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse("");
    }

    /** The line that its author can act on is the innermost one outside the JDK and the libraries. */
    private static boolean isInTheStudy(StackTraceElement frame) {
        String type = frame.getClassName();
        return frame.getFileName() != null
                && (type.startsWith("org.kernfill.sweep.studies.")
                        || !type.matches("(java|jdk|sun|scala|picocli|org\\.(kernfill|apache|ejml|junit))\\..*"));
    }
}
