package org.kernfill.cli.command;

import java.io.IOException;
import java.util.Objects;
import org.kernfill.cli.shell.Shell;
import picocli.CommandLine.Option;

/** A command. Its annotation's header says what it does in one line, and its footer's lines are examples. */
public abstract class Subcommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            hidden = true)
    boolean help;

    /** Does the work, once the options are parsed. Bad input throws the library's InvalidInputException. */
    public abstract void run(Shell shell) throws IOException;

    /** Whether the command takes one of its inherited options. The help leaves out those that it refuses. */
    public boolean takes(String option) {
        return true;
    }

    /** The program's version, which only a packaged jar knows. */
    public static String version() {
        return Objects.requireNonNullElse(Subcommand.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
