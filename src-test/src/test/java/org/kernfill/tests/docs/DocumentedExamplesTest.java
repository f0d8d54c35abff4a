package org.kernfill.tests.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kernfill.cli.Parser;
import org.kernfill.tests.cli.Run;

/**
 * Runs the examples in the manual and in the help, each page in a scratch folder with the example data. The lines of an
 * "output" block must be among those that the command before it prints.
 */
class DocumentedExamplesTest {
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:|#)([^)# ]+\\.\\w+)[#)]");
    private static final Pattern LISTED_COMMAND = Pattern.compile("(?m)^  ([a-z]+) {2,}[A-Z]");

    @TempDir
    Path folder;

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Run.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                    .map(page -> Run.ROOT.relativize(page).toString())
                    .toList();
        }
    }

    static List<String> commands() {
        return LISTED_COMMAND
                .matcher(Run.of("--help").out())
                .results()
                .map(line -> line.group(1))
                .toList();
    }

    @BeforeEach
    void copyExampleData() throws IOException {
        Path copies = Files.createDirectory(folder.resolve("examples"));
        try (Stream<Path> files = Files.list(Run.ROOT.resolve("examples"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, copies.resolve(file.getFileName()));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesWork(String page) throws IOException, ReflectiveOperationException {
        List<Example> examples = Example.on(Run.ROOT.resolve(page));
        String printed = "";
        for (Example example : examples) {
            String place = page + ":" + example.line();
            for (String[] command : example.commands()) {
                printed = check(command, example.runs(), place);
            }
            if (example.language().equals("output")) {
                List<String> lines = printed.lines().toList();
                assertTrue(lines.containsAll(example.code().lines().toList()), place + " is not part of\n" + printed);
            }
        }
        List<Example> java = examples.stream()
                .filter(example -> example.language().equals("java"))
                .toList();
        if (!java.isEmpty()) {
            JavaExamples.run(java, folder);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(String page) throws IOException {
        Path file = Run.ROOT.resolve(page);
        for (Matcher link = LOCAL_LINK.matcher(Files.readString(file)); link.find(); ) {
            assertTrue(Files.exists(file.resolveSibling(link.group(1))), page + " links to " + link.group(1));
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void examplesInTheHelpWork(String command) {
        String help = Run.of(command, "--help").succeeded().out();
        List<String> examples = help.lines()
                .dropWhile(line -> !line.equals("Examples:"))
                .skip(1)
                .toList();
        assertFalse(examples.isEmpty(), help);
        for (String example : examples) {
            if (example.startsWith("  kernfill ")) {
                check(Example.arguments(example), !command.equals("sweep"), "the help");
            }
        }
    }

    /** Returns what the command prints. */
    private String check(String[] command, boolean runs, String place) {
        if (!runs) {
            Parser.forCommand(command[0]).parseArgs(command);
            return "";
        }
        Run run = Run.in(folder, "", command);
        assertEquals(0, run.exit(), place + ": " + String.join(" ", command) + "\n" + run.err());
        return run.out();
    }
}
