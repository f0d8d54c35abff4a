package org.kernfill.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    /** What is drawn when a resumed run goes from 40 to 50 of 100 in this time. */
    private static String drawn(boolean terminal, Duration time) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(err, true, UTF_8);
        Shell shell = new Shell(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), stream, Path.of(""), terminal);
        AtomicLong clock = new AtomicLong();
        try (ProgressLine progress = new ProgressLine(shell, clock::get)) {
            progress.onProgress("sweep", 40, 100);
            clock.set(time.toNanos());
            progress.onProgress("sweep", 50, 100);
        }
        return err.toString(UTF_8);
    }

    @Test
    void showsTheTimeLeftAndWipesItself() {
        String line = "sweep [##########..........] 50/100, 0:01:40 left";
        assertEquals("\r" + line + "\r" + " ".repeat(line.length()) + "\r", drawn(true, Duration.ofSeconds(20)));
    }

    @Test
    void isSilentOffATerminalAndOnShortRuns() {
        assertEquals("", drawn(false, Duration.ofSeconds(20)));
        assertEquals("", drawn(true, Duration.ofMillis(500)));
    }
}
