package org.kernfill.tests.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;

class WarningsPageTest {
    @Test
    void thePageListsEveryCodeOnceAndNoOther() throws IOException {
        List<String> listed = Pattern.compile("^\\| `([a-z-]+)` \\|", Pattern.MULTILINE)
                .matcher(Files.readString(Path.of("../docs/warnings.md")))
                .results()
                .map(match -> match.group(1))
                .sorted()
                .toList();
        assertEquals(Stream.of(Code.values()).map(Code::id).sorted().toList(), listed);
    }

    @Test
    void aWarningCarriesItsCodeBesideItsText() {
        Table table = Table.builder()
                .numeric("x", new double[] {0, 1, 2, Double.NaN})
                .numeric("y", new double[] {1, 2, 3, 4})
                .build();
        RegressionFit fit = KernelRegression.of("y ~ x").withBandwidth(1).fit(table);
        assertEquals(List.of(Code.DROPPED_ROWS.warning(fit.warnings().get(0))), fit.codedWarnings());
    }
}
