package org.kernfill.tests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.cli.Main;

/** The options that every plot takes, and what a plot says. */
class PlotTest {
    private static final int BLUE = 0xFF0072B2;
    private static final int VERMILION = 0xFFD55E00;

    @TempDir
    Path folder;

    /** No x lies between 1 and 3, and a fifth of y is missing. */
    private static String table(int rows) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("x,z,g,id,y\n");
        for (int row = 0; row < rows; row++) {
            double x = random.nextDouble() + (row % 3 == 0 ? 3 : 0);
            double y = Math.sin(x) + row % 2 + random.nextGaussian();
            table.append(x + "," + random.nextDouble() + "," + "ab".charAt(row % 2) + ",s" + row % 17 + ","
                    + (row % 5 == 0 ? "NA" : y) + "\n");
        }
        return table.toString();
    }

    private Run run(String arguments) {
        return Run.in(folder, table(200), arguments.split(" ", -1));
    }

    private String svg() throws IOException {
        return Files.readString(folder.resolve("p.svg"));
    }

    /** The pixels of a colour in the lower half, where the legend is not. */
    private long pixels(int colour) throws IOException {
        BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
        int half = image.getHeight() / 2;
        return Arrays.stream(image.getRGB(0, half, image.getWidth(), half, null, 0, image.getWidth()))
                .filter(rgb -> rgb == colour)
                .count();
    }

    @ParameterizedTest
    @CsvSource({"regress - y~x", "mean - y~x", "distribution - y~x", "density - ~x+z", "additive - y~x+z", "impute -"})
    void everyPlotTakesItsWordsAndSize(String command) throws IOException {
        run(command + " --plot p.svg --title A<b> --x-label Across --y-label Up --size 901x702")
                .succeeded();
        assertTrue(svg().contains("<title>A&lt;b&gt;</title>") && svg().contains("; Across; Up;"));
        assertTrue(svg().contains("width=\"901\"") && svg().contains("height=\"702\""));
    }

    @Test
    void aPngHasTheSizeThatWasAskedFor() throws IOException {
        run("regress - y~x --plot p.png --size 2001x1000").succeeded();
        BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
        assertEquals("2001x1000", image.getWidth() + "x" + image.getHeight());
    }

    @Test
    void anEmptyTitleTakesTheCaptionWithIt() throws IOException {
        run("regress - y~x --plot p.svg").succeeded();
        assertTrue(svg().contains("n = 200"));
        run("regress - y~x --plot p.svg --title=").succeeded();
        assertFalse(svg().contains("n = 200") || svg().contains("Kernel regression"));
    }

    @Test
    void overlaidGroupsEachHaveAColourAndAName() throws IOException {
        run("regress - y~x+g --bandwidth 1,0.01 --overlay --plot p.svg").succeeded();
        assertTrue(svg().contains("x; y; g\u00a0=\u00a0a; observed") && svg().contains("g\u00a0=\u00a0b"));
        run("regress - y~x+g --bandwidth 1,0.01 --overlay --plot p.png").succeeded();
        assertTrue(pixels(BLUE) > 1000 && pixels(VERMILION) > 1000);
    }

    @ParameterizedTest
    @CsvSource({
        "y~x --title A,                            need --plot",
        "y~x --plot p.png --size 800,              --size is '800'",
        "y~x --plot p.png --size 9000x600,         to 8000",
        "y~x+id --plot p.png --size 400x300,       its usual size is",
        "y~x --plot p.png --overlay,               no groups",
        "y~x+id --plot p.png --overlay,            17 groups",
        "y~x --plot p.png --x-label A --x-label B, at most 1"
    })
    void whatCannotBeDrawnIsRefused(String arguments, String words) {
        run("regress - " + arguments + " --bandwidth rule").refused(words);
        assertFalse(Files.exists(folder.resolve("p.png")));
    }

    @Test
    void aSavedFitKeepsNoOptionOfItsPlot() {
        run("regress - y~x+g --save r.fit --plot p.svg --title A --x-label B --y-label C --size 800x600 --overlay")
                .succeeded();
        run("predict r.fit -").succeeded();
    }

    @ParameterizedTest
    @CsvSource({"regress - y~x", "regress - y~x --band bootstrap", "varying - y~z|x"})
    void noWarningCountsThePointsOfACurve(String command) {
        String warnings = run(command + " --kernel biweight --bandwidth 0.4 --plot p.svg")
                .succeeded()
                .err();
        assertTrue(warnings.contains("The plotted curve has gaps"), warnings);
        assertFalse(warnings.contains("grid") || warnings.contains(" points"), warnings);
    }

    @Test
    void manyRowsLeaveTheCurveInSight() throws IOException {
        String[] arguments = "regress - y~x --bandwidth 5 --plot p.png".split(" ", -1);
        Run.in(folder, table(200), arguments).succeeded();
        long amongFew = pixels(BLUE);
        Run.in(folder, table(100_000), arguments).succeeded();
        assertTrue(amongFew > 1000 && pixels(BLUE) > 0.9 * amongFew, amongFew + " and " + pixels(BLUE));
    }

    @Test
    void aRunWithoutAPlotLoadsNoGraphics() throws IOException, InterruptedException {
        Path data = Files.writeString(folder.resolve("in.csv"), table(30));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "regress",
                        data.toString(),
                        "y~x")
                .redirectErrorStream(true)
                .start();
        String loaded = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor());
        assertTrue(loaded.contains("RegressCommand"));
        assertFalse(loaded.contains("org.jfree") || loaded.contains("batik") || loaded.contains("java.awt.Toolkit"));
    }
}
