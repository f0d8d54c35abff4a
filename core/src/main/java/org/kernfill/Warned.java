package org.kernfill;

import java.util.List;

/** A result that carries warnings. Each says what was left out or is doubtful, and what to do about it. */
public interface Warned {
    /** Returns the warnings with their codes, for a program to test; empty if there is nothing to warn of. */
    List<Warning> codedWarnings();

    /** Returns the texts of {@link #codedWarnings()}, for a person to read. */
    default List<String> warnings() {
        return codedWarnings().stream().map(Warning::text).toList();
    }
}
