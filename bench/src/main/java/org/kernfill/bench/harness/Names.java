package org.kernfill.bench.harness;

import java.util.List;

/** Chooses jobs by the starts of their names. No start chooses them all. */
public final class Names {
    private Names() {}

    /** Returns whether a job is among those asked for. */
    public static boolean isChosen(String name, List<String> starts) {
        return starts.isEmpty() || starts.stream().anyMatch(name::startsWith);
    }

    /** Returns whether every start chooses some job, and says on standard error if one does not. */
    public static boolean check(List<String> starts, List<String> names) {
        for (String start : starts) {
            if (names.stream().noneMatch(name -> name.startsWith(start))) {
                System.err.println("No job's name starts with " + start + ". The jobs are " + names + ".");
                return false;
            }
        }
        return true;
    }
}
