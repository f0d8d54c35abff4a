package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Constant columns, extreme units, dates, long names and lone levels, through the summaries and the plots. */
class AwkwardDataTest {
    private static final List<String> TERMS = List.of(
            "constant",
            "tiny + huge",
            "stamp + single",
            "day + ordered(x)",
            "x + log(x)",
            "x + name",
            "ordered(size: low < none < high) + rare");

    @TempDir
    Path folder;

    static Stream<Arguments> commands() {
        Stream<Arguments> smoothers = Stream.of("regress", "impute", "density", "additive")
                .flatMap(command -> TERMS.stream()
                        .map(terms -> Arguments.of(command, (command.equals("density") ? "~ " : "y ~ ") + terms)));
        return Stream.concat(
                smoothers,
                Stream.of(
                        Arguments.of("regress", "constant ~ x"),
                        Arguments.of("mean", "constant ~ x"),
                        Arguments.of("mean", "stamp ~ x"),
                        Arguments.of("distribution", "constant ~ x"),
                        Arguments.of("distribution", "tiny ~ x"),
                        Arguments.of("varying", "x ~ y + size | day"),
                        Arguments.of("varying", "constant ~ y | log(x)")));
    }

    private static String table() {
        StringBuilder table = new StringBuilder("y,x,constant,tiny,huge,stamp,day,single,name,size,rare,w\n");
        for (int row = 1; row <= 28; row++) {
            List<Object> cells = List.of(
                    row % 6 == 0 ? "NA" : row * row % 11,
                    row,
                    7,
                    row + "e-100",
                    row % 9 + "e100",
                    1_700_000_000_000L + row,
                    "2024-02-" + (row < 10 ? "0" : "") + row,
                    "only",
                    "a rather long name that only differs at its very end 名 " + row % 26,
                    row % 2 == 0 ? "low" : "high",
                    row == 3 ? "unweighted" : row == 6 ? "unobserved" : "usual",
                    row == 3 ? 0 : 1 + row % 2);
            table.append(String.join(",", cells.stream().map(String::valueOf).toList()))
                    .append('\n');
        }
        return table.toString();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void isSummarisedAndDrawn(String command, String formula) throws IOException {
        String[] args = {command, "-", formula, "--weights=w", "--bandwidth=rule", "--format=table", "--plot=out.svg"};
        String summary = Run.in(folder, table(), args).succeeded().out();
        assertFalse(summary.contains("NaN"), summary);
        assertFalse(Files.readString(folder.resolve("out.svg")).contains("NaN"));
    }
}
