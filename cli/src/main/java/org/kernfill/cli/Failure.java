package org.kernfill.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.report.FlagNames;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Why a run ended early, in one line that names the cause and what to do. An empty message is not printed. */
record Failure(int exitCode, String message) {
    private static final int OTHER = 1;
    private static final int BAD_INPUT = 2;
    private static final int MEBIBYTE_BITS = 20;

    static Failure of(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return outOfHeap();
            }
        }
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof InvalidInputException) {
            return new Failure(BAD_INPUT, FlagNames.in(message));
        }
        if (thrown instanceof ParameterException usage) {
            return new Failure(BAD_INPUT, misuse(usage));
        }
        if (thrown instanceof IOException || thrown instanceof UncheckedIOException) {
            // A reader such as head may close the pipe early, which needs no message.
            return new Failure(OTHER, message.contains("Broken pipe") ? "" : message);
        }
        if (thrown instanceof CancellationException) {
            return new Failure(OTHER, "The run was interrupted.");
        }
        return new Failure(
                OTHER,
                "Kernfill failed unexpectedly (" + thrown
                        + "). Please report it, with the trace that JAVA_OPTS=-Dkernfill.trace=true prints.");
    }

    private static Failure outOfHeap() {
        long mebibytes = Runtime.getRuntime().maxMemory() >> MEBIBYTE_BITS;
        long gibibytes = Math.max(2, (2 * mebibytes + 1023) / 1024);
        return new Failure(
                OTHER,
                "Out of memory: the Java heap of " + mebibytes + " MB is too small for this job. Raise it, as with "
                        + "JAVA_OPTS=-Xmx" + gibibytes + "g.");
    }

    private static String misuse(ParameterException usage) {
        CommandSpec command = usage.getCommandLine().getCommandSpec();
        String help = "See " + command.qualifiedName() + " --help.";
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            return unexpected(unmatched.getUnmatched().get(0), unmatched.getSuggestions(), command) + help;
        }
        if (usage instanceof MissingParameterException missing
                && !missing.getMissing().isEmpty()) {
            ArgSpec first = missing.getMissing().get(0);
            return first instanceof OptionSpec option
                    ? option.longestName() + " needs a value: " + option.paramLabel() + ". " + help
                    : first.paramLabel() + " is missing. Usage: " + HelpPage.synopsis(command);
        }
        if (usage.getArgSpec() instanceof OptionSpec option
                && usage.getCause() instanceof TypeConversionException bad) {
            return option.longestName() + " " + bad.getMessage();
        }
        return usage.getMessage() + ". " + help;
    }

    private static String unexpected(String argument, List<String> similar, CommandSpec command) {
        if (argument.length() < 2 || !argument.startsWith("-")) {
            return "The argument '" + argument + "' was not expected. "
                    + (command.positionalParameters().size() > 1
                            ? "Put the formula in single quotes, and join an option's values with commas. "
                            : "");
        }
        return command.name() + " has no option " + argument.split("=", 2)[0] + ". " + suggest(similar);
    }

    static String suggest(List<String> names) {
        return names.isEmpty() ? "" : "Did you mean " + String.join(" or ", names) + "? ";
    }
}
