package org.kernfill;

/** Bad data or a bad argument. The message names the argument, its value and what was expected. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates a refusal whose message names the cause and, where there is one, the remedy. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** Creates a refusal that a lower-level failure led to. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
