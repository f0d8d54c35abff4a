package org.kernfill.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class FailureTest {
    @Test
    void runningOutOfHeapOnAWorkerSaysHowToRaiseIt() {
        Failure failure = Failure.of(new IllegalStateException(new OutOfMemoryError("Java heap space")));
        assertEquals(1, failure.exitCode());
        assertTrue(failure.message().contains("JAVA_OPTS=-Xmx"), failure.message());
    }

    @Test
    void aFaultIsNotBlamedOnTheInput() {
        assertEquals(1, Failure.of(new IllegalArgumentException("a fault")).exitCode());
    }

    @Test
    void aClosedPipeIsNotReported() {
        assertEquals(new Failure(1, ""), Failure.of(new IOException("Broken pipe")));
    }
}
