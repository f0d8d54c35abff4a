package org.kernfill.tests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.kernfill.cli.Main;
import org.kernfill.cli.shell.Shell;

/** One run of the command line in this process. */
public record Run(int exit, String out, String err) {
    /** The project's root, where relative file names start. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    public static Run of(String... args) {
        return in(ROOT, "", args);
    }

    /** Runs with this text on standard input, which the file name {@code -} reads. */
    public static Run withInput(String input, String... args) {
        return in(ROOT, input, args);
    }

    public static Run in(Path folder, String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Shell shell = new Shell(
                new ByteArrayInputStream(input.getBytes(UTF_8)), out, new PrintStream(err, true, UTF_8), folder, false);
        return new Run(Main.run(shell, args), out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Asserts success. */
    public Run succeeded() {
        assertEquals(0, exit, err);
        return this;
    }

    /** Asserts success, and parses the output. */
    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(succeeded().out());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts a refusal of bad input: exit 2, no output, and one line that has all these words. */
    public void refused(String... words) {
        assertEquals(2, exit, err);
        assertEquals("", out);
        assertEquals(1, err.lines().count(), err);
        for (String word : words) {
            assertTrue(err.contains(word), "'" + word + "' is not in: " + err);
        }
    }

    /** A JSON array's numbers, with NaN for null. */
    public static double[] numbers(JsonNode array) {
        assertTrue(array.isArray(), "not an array: " + array);
        double[] numbers = new double[array.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = array.get(i).isNull() ? Double.NaN : array.get(i).doubleValue();
        }
        return numbers;
    }
}
