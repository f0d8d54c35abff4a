package org.kernfill.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** The launcher hides a failure here, which would only show as a slower start. */
    @Test
    void everyCommandRuns(@TempDir Path folder) throws IOException {
        assertEquals(0, Rehearsal.run(folder));
    }
}
