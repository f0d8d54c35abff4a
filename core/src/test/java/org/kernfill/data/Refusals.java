package org.kernfill.data;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;

/** Checks that bad input is refused in the right words. */
public final class Refusals {
    private Refusals() {}

    public static void assertRefused(Executable action, String... mentions) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        for (String mention : mentions) {
            assertTrue(message.contains(mention), message);
        }
    }
}
