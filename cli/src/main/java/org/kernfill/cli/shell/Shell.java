package org.kernfill.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.kernfill.InvalidInputException;

/**
 * What a command sees of its process. Tests pass their own.
 *
 * @param folder where relative file names start
 * @param terminal whether a person is watching standard error
 */
public record Shell(InputStream in, OutputStream out, PrintStream err, Path folder, boolean terminal) {
    /** The file name that stands for standard input or output. */
    public static final String STANDARD_STREAM = "-";

    /** Writes to standard output in UTF-8. */
    public void print(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
        out.flush();
    }

    /** The file that an argument names. */
    public Path path(String name) {
        if (name.isEmpty()) {
            throw new InvalidInputException("A file name is empty; check for an unset variable in the command.");
        }
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + name + "' cannot be a file name here (" + e.getReason()
                    + "); rename the file, or use a UTF-8 locale.");
        }
    }
}
