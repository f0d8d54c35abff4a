package org.kernfill.io.internal.source;

import org.kernfill.internal.origin.Quoted;

/** Why a file cannot be read. The public entry points put the file's name in front. */
public final class BadFile extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadFile(String cause) {
        super(cause, null, false, false);
    }

    /** The innermost message of a library's failure. */
    public static String detail(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return Quoted.text(root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage());
    }
}
