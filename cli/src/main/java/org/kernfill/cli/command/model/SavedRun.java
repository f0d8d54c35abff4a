package org.kernfill.cli.command.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.estimator.SavedFit;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What --save notes beside a fit, so that predict can print what the same command would have with --at. */
public final class SavedRun {
    private static final String FLAGS = "kernfill.flags";
    private static final String WARNINGS = "kernfill.file-warnings";

    /** No argument of a process can hold it. */
    private static final String SEPARATOR = "\0";

    /** These belong to one run, or to the layout of its FILE. A saved fit may not set them. */
    private static final Set<String> UNSAVED = Set.of(
            "--at",
            "--save",
            "--format",
            "--output",
            "--plot",
            "--title",
            "--x-label",
            "--y-label",
            "--size",
            "--overlay",
            "--threads",
            "--timing",
            "--backend",
            "--sheet",
            "--skip",
            "--no-header");

    private SavedRun() {}

    /** The options of a run as they were typed, one argument for each, less those that are left out. */
    public static List<String> flagsOf(ParseResult run, Set<String> leftOut) {
        List<String> flags = new ArrayList<>();
        for (OptionSpec option : run.matchedOptionsSet()) {
            String name = option.longestName();
            if (leftOut.contains(name)) {
                continue;
            }
            if (option.arity().max() == 0) {
                flags.add(Boolean.TRUE.equals(option.getValue()) ? name : name + "=false");
            } else {
                option.originalStringValues().forEach(value -> flags.add(name + "=" + value));
            }
        }
        return flags;
    }

    /** The options of the run that saved a fit. For one saved from Java, those that describe its recipe. */
    public static List<String> flagsOf(SavedFit saved) {
        String noted = saved.notes().get(FLAGS);
        if (noted == null) {
            return RecipeFlags.of(saved.recipe());
        }
        List<String> flags = items(noted);
        for (String flag : flags) {
            if (!flag.matches("(?s)--[a-z][a-z-]*(=.*)?") || UNSAVED.contains(nameOf(flag))) {
                throw new InvalidInputException(
                        "The saved fit has the option '" + flag + "', which --save never writes; fit and save again.");
            }
        }
        return flags;
    }

    /** Such as --band for --band=bootstrap. */
    public static String nameOf(String flag) {
        return flag.split("=", 2)[0];
    }

    static SavedFit of(FitSource source, ParseResult run, Set<String> excludedByAt) {
        Set<String> leftOut = new HashSet<>(UNSAVED);
        leftOut.addAll(excludedByAt);
        List<String> warnings = source.warnings().stream()
                .map(warning -> warning.code().id() + " " + warning.text().replace(SEPARATOR, " "))
                .toList();
        return SavedFit.of(source.fitted())
                .withNote(FLAGS, String.join(SEPARATOR, flagsOf(run, leftOut)))
                .withNote(WARNINGS, String.join(SEPARATOR, warnings));
    }

    static List<Warning> warningsOf(SavedFit saved) {
        List<Warning> warnings = new ArrayList<>();
        for (String item : items(saved.notes().getOrDefault(WARNINGS, ""))) {
            Warning.Code code = Arrays.stream(Warning.Code.values())
                    .filter(known -> item.startsWith(known.id() + " "))
                    .findFirst()
                    .orElseThrow(
                            () -> new InvalidInputException("The saved fit has a warning that this release does not"
                                    + " know; load it with the newer Kernfill that saved it."));
            warnings.add(code.warning(item.substring(code.id().length() + 1)));
        }
        return warnings;
    }

    private static List<String> items(String note) {
        return note.isEmpty() ? List.of() : List.of(note.split(SEPARATOR, -1));
    }
}
