package org.kernfill.tests.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fenced block of a Markdown page. One that follows a "not run" comment takes too long to run in a test. */
record Example(int line, String language, String code, boolean runs) {
    private static final Pattern FENCE = Pattern.compile(
            "^ *(<!-- not run -->\\s*)?```(\\w*)[^\\n]*\\n(.*?)^ *```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
    private static final Pattern SHELL_SYNTAX = Pattern.compile("[|>#;&].*|2>.*");

    static List<Example> on(Path page) throws IOException {
        String text = Files.readString(page);
        List<Example> examples = new ArrayList<>();
        for (Matcher fence = FENCE.matcher(text); fence.find(); ) {
            int line = (int) text.substring(0, fence.start(3)).lines().count() + 1;
            examples.add(new Example(line, fence.group(2), fence.group(3), fence.group(1) == null));
        }
        return examples;
    }

    /** The arguments of each line that starts with ./kernfill. */
    List<String[]> commands() {
        return code.replace("\\\n", " ")
                .lines()
                .map(String::strip)
                .filter(line -> language.equals("sh") && line.startsWith("./kernfill "))
                .map(Example::arguments)
                .toList();
    }

    /** Splits a command as a shell would, up to any pipe, redirection or comment, and drops the program's name. */
    static String[] arguments(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> word.group())
                .takeWhile(word -> !SHELL_SYNTAX.matcher(word).matches())
                .skip(1)
                .map(word -> QUOTED.matcher(word).replaceAll("$1$2"))
                .toArray(String[]::new);
    }
}
