package org.kernfill.sweep;

import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** The sweep that {@link ProcessTest} runs in a JVM of its own. Arguments: a mode, a directory, a count. */
final class ChildSweep {
    static final String UNDER_WAY = "under way";

    private ChildSweep() {}

    public static void main(String[] arguments) {
        Sweep sweep = ProcessTest.SWEEP
                .withCheckpoint(Path.of(arguments[1]))
                .withReplications(Integer.parseInt(arguments[2]));
        if (arguments[0].equals("hang")) {
            // It never finishes by itself, so the kill always lands in mid-run, as a rule while it writes.
            sweep = sweep.withProgress((stage, done, total) -> {
                if (done > total / 10) {
                    System.out.println(UNDER_WAY);
                }
                while (done > total / 2) {
                    LockSupport.park();
                }
            });
        }
        System.out.println(sweep.run().replications() + " replications");
    }
}
