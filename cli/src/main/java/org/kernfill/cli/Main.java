package org.kernfill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.Subcommand;
import org.kernfill.cli.report.Text;
import org.kernfill.cli.shell.Shell;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The {@code kernfill} program. */
public final class Main {
    private Main() {}

    /** Runs a command and exits: with 0 on success, 2 for bad usage or input, and 1 for anything else. */
    @SuppressWarnings("SystemConsoleNull") // kernfill.cmd asks for the console that is null without a terminal
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("java.util.logging.SimpleFormatter.format", "warning: %5$s%n");
        // Spares picocli a search, at every start, for types that no option has.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        // Whatever a library or a user's study prints must not mix with the results.
        System.setOut(err);
        // The launcher on Windows cannot tell, and leaves it to the console.
        String told = System.getProperty("kernfill.terminal", "false");
        boolean terminal = told.equals("console") ? System.console() != null : Boolean.parseBoolean(told);
        System.exit(
                run(new Shell(System.in, new FileOutputStream(FileDescriptor.out), err, Path.of(""), terminal), args));
    }

    /** Runs a command in this process and returns its exit code. */
    public static int run(Shell shell, String... args) {
        try {
            dispatch(shell, args);
            return 0;
        } catch (IOException | RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            if (!failure.message().isEmpty()) {
                shell.err().println("error: " + Text.oneLine(failure.message()));
            }
            if (Boolean.getBoolean("kernfill.trace")) {
                e.printStackTrace(shell.err());
            }
            return failure.exitCode();
        }
    }

    private static void dispatch(Shell shell, String[] args) throws IOException {
        if (args.length == 0) {
            throw new InvalidInputException("No command was given; the commands are "
                    + String.join(", ", Parser.COMMANDS.keySet()) + ". Try: kernfill --help");
        }
        if (args[0].equals("help")) {
            dispatch(shell, args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"});
            return;
        }
        ParseResult parsed = Parser.forCommand(args[0]).parseArgs(args);
        ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = chosen.commandSpec().commandLine();
        if (parsed.isVersionHelpRequested()) {
            shell.print("kernfill " + Subcommand.version() + "\n");
        } else if (!parsed.isUsageHelpRequested()
                && !chosen.isUsageHelpRequested()
                && command.getCommand() instanceof Subcommand subcommand) {
            subcommand.run(shell);
        } else {
            shell.print(HelpPage.of(command));
        }
    }
}
