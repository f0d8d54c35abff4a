package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.Points;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.io.TableReader;

/** A short-lived engine takes vectors only where its one job repays their compiling. */
class OneJobTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsVectors() {
        assumeTrue(Engine.whyNotSimd().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, false, 1000, SIMD",
        "AUTO, true, 1000, SCALAR",
        "AUTO, true, 5000, SIMD",
        "SIMD, true, 1000, SIMD"
    })
    void theSettingRaisesTheSizeFromWhichAutoTakesVectors(Backend asked, boolean shortLived, int rows, Backend expected)
            throws IOException {
        Engine engine = Engine.builder().backend(asked).shortLived(shortLived).build();
        Table data = TableReader.standard().read(file(rows)).table();
        RegressionFit fit = KernelRegression.of("y ~ .")
                .withBandwidth(1, 1, 1, 1)
                .withEngine(engine)
                .fit(data);
        fit.fitted();
        assertEquals(expected, fit.backend());

        Points points = Points.of(Stream.of("a", "b", "c", "d")
                .map(name -> data.column(name).numbers())
                .toArray(double[][]::new));
        assertEquals(expected, engine.sums(fit.kernel(), points, points).backend());
    }

    @ParameterizedTest
    @CsvSource({"1000, scalar", "5000, simd"})
    void aCommandIsShortLived(int rows, String expected) throws IOException {
        Run run = Run.of("regress", file(rows).toString(), "y ~ .", "--bandwidth", "1,1,1,1", "--format", "json");
        assertEquals(expected, run.json().findValue("backend").asText());
    }

    /** Four wide terms leave no path but those that visit every pair. */
    private Path file(int rows) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("y,a,b,c,d\n");
        for (int cell = 0; cell < 5 * rows; cell++) {
            table.append(random.nextDouble()).append(cell % 5 == 4 ? '\n' : ',');
        }
        return Files.writeString(folder.resolve("table.csv"), table);
    }
}
