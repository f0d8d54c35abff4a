package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The map that {@code --plot} draws for two continuous terms. */
class SurfaceMapTest {
    private static final String BLANK = "blank where there are no data";

    @TempDir
    Path folder;

    /** A lattice over (1, 2)², with level b of g on every third line. The response is missing where it is NaN. */
    private static String table(DoubleBinaryOperator response) {
        StringBuilder table = new StringBuilder("u,v,w,one,g,y\n");
        for (int i = 0; i <= 30; i++) {
            for (int j = 0; j <= 30; j++) {
                double y = response.applyAsDouble(i / 30.0, j / 30.0);
                table.append((1 + i / 30.0) + "," + (1 + j / 30.0) + "," + i * j % 7 + ",1," + (j % 3 == 0 ? "a" : "b")
                        + "," + y + "\n");
            }
        }
        return table.toString();
    }

    private Path plot(String table, String file, String command, String formula, String... more) {
        String options = " --plot=" + file + " " + String.join(" ", more);
        Run.in(folder, table, (command + " - " + formula + options).split(" +", -1))
                .succeeded();
        return folder.resolve(file);
    }

    private String svg(String table, String command, String formula, String... more) throws IOException {
        return Files.readString(plot(table, "map.svg", command, formula, more));
    }

    private static boolean isColoured(Color pixel) {
        return Color.RGBtoHSB(pixel.getRed(), pixel.getGreen(), pixel.getBlue(), null)[1] > 0.3;
    }

    /** The box around the first block of colour from the top left, whose left and bottom edges must be whole. */
    private static Rectangle colouredArea(BufferedImage image) {
        int left = 0;
        int middle = image.getHeight() / 3;
        while (!isColoured(new Color(image.getRGB(left, middle)))) {
            left++;
        }
        int inside = left + 3;
        int top = middle;
        int bottom = middle;
        int right = inside;
        while (isColoured(new Color(image.getRGB(inside, top)))) {
            top--;
        }
        while (isColoured(new Color(image.getRGB(inside, bottom)))) {
            bottom++;
        }
        while (isColoured(new Color(image.getRGB(right, bottom - 3)))) {
            right++;
        }
        return new Rectangle(left, top, right - left, bottom - top);
    }

    private static Color at(BufferedImage image, Rectangle area, double across, double up) {
        return new Color(image.getRGB((int) (area.x + across * area.width), (int) (area.y + (1 - up) * area.height)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"regress", "additive"})
    void coloursFollowTheFitAndStopWhereNothingIsObserved(String command) throws IOException {
        String table = table((u, v) -> u > 0.5 && v > 0.5 ? Double.NaN : u);
        Path file = plot(table, "map.png", command, "y~u+v", "--bandwidth=0.05,0.05");
        BufferedImage image = ImageIO.read(file.toFile());
        Rectangle area = colouredArea(image);

        assertFalse(isColoured(at(image, area, 0.6, 0.6)));
        assertFalse(isColoured(at(image, area, 0.9, 0.9)));
        assertTrue(isColoured(at(image, area, 0.45, 0.9)) && isColoured(at(image, area, 0.9, 0.45)));
        int green = 0;
        for (double across = 0.1; across < 1; across += 0.2) {
            int next = at(image, area, across, 0.2).getGreen();
            assertTrue(next > green, "the colour lightens at " + across);
            green = next;
        }
        if (command.equals("regress")) {
            assertEquals(at(image, area, 0.22, 0.1), at(image, area, 0.22, 0.9), "the response does not depend on v");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "regress, y~log(u)+g+v, Fitted y at g\u00a0=\u00a0b",
        "density, ~u+v,         Joint density",
        "regress, y~u+g,",
        "regress, y~u+v+w,",
        "regress, y~u+log(u),",
        "regress, y~u+one,"
    })
    void onlyTwoContinuousTermsThatSpanAPlaneGetAMap(String command, String formula, String heading)
            throws IOException {
        String svg = svg(table(Double::sum), command, formula, "--bandwidth=rule");
        assertEquals(heading != null, svg.contains(BLANK));
        assertTrue(heading == null || svg.contains(heading + "; " + BLANK + "; "), heading);
        assertFalse(svg.contains("cut off") || svg.contains("window is empty"));
    }

    @Test
    void theHeadingTellsOfEmptyWindowsAndOfValuesThatAreCutOff() throws IOException {
        String narrow = svg(table(Double::sum), "regress", "y~u+v", "--kernel=biweight", "--bandwidth=0.01,0.01");
        assertTrue(narrow.contains(BLANK + " or the window is empty"));
        // The plane rises by the whole observed range in a thirtieth of the axis, and goes on rising beyond the data.
        String steep = table((u, v) -> u < 0.05 ? 30 * u : Double.NaN);
        assertTrue(
                svg(steep, "regress", "y~u+v", "--degree=1", "--bandwidth=1,1").contains("cut off above 1.25"));
    }

    @Test
    void aFlatSurfaceIsDrawn() throws IOException {
        BufferedImage image = ImageIO.read(plot(table((u, v) -> 3), "map.png", "regress", "y~u+v", "--bandwidth=1,1")
                .toFile());
        Rectangle area = colouredArea(image);
        assertTrue(isColoured(at(image, area, 0.5, 0.5)));
        assertEquals(at(image, area, 0.1, 0.1), at(image, area, 0.9, 0.9));
    }
}
