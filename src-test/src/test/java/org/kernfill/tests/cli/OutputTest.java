package org.kernfill.tests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.cli.Main;
import org.kernfill.cli.shell.Shell;
import org.w3c.dom.Document;

class OutputTest {
    private static final String DATA = """
            x,day,g,size,y
            1,2024-01-05,<b>&,low,2
            2,2024-02-01,=1+1,high,3
            3,2024-02-20,<b>&,high,NA
            4,2024-03-11,=1+1,low,6
            5,2024-04-02,<b>&,low,5
            6,2024-05-30,=1+1,high,9
            NA,NA,gone,NA,1
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(folder.resolve("in.csv"), DATA);
    }

    private Run regress(String formula, String... options) {
        Stream<String> start = Stream.of("regress", "in.csv", formula, "--bandwidth=rule");
        return Run.in(folder, "", Stream.concat(start, Stream.of(options)).toArray(String[]::new));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void theEndingOfTheOutputSetsItsFormat() throws IOException {
        assertEquals("", regress("y ~ x", "--output=out.csv").succeeded().out());
        assertEquals(regress("y ~ x", "--format=csv").out(), Files.readString(folder.resolve("out.csv")));
        assertEquals(List.of("in.csv", "out.csv"), files());
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Files.createSymbolicLink(folder.resolve("link.svg"), Path.of("in.csv"));
        Files.writeString(folder.resolve("at.csv"), "x\n1\n");
        regress("y ~ x", "--output=./in.csv").refused("in.csv");
        regress("y ~ x", "--plot=link.svg").refused("link.svg");
        regress("y ~ x", "--at=at.csv", "--output=at.csv").refused("at.csv");
        regress("y ~ x", "--output=a.svg", "--plot=./a.svg").refused("own file");
        assertEquals(DATA, Files.readString(folder.resolve("in.csv")));
    }

    @Test
    void aRefusalLeavesEarlierOutputAsItWas() throws IOException {
        Files.writeString(folder.resolve("out.csv"), "earlier");
        regress("y ~ z", "--output=out.csv", "--plot=out.png").refused("'z'");
        regress("y ~ x", "--output=no/out.csv", "--plot=out.png").refused("folder");
        assertEquals("earlier", Files.readString(folder.resolve("out.csv")));
        assertEquals(List.of("in.csv", "out.csv"), files());
    }

    @Test
    void aFullDiskUnderStandardOutputIsAFailure() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                write(0);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Shell shell = new Shell(InputStream.nullInputStream(), full, new PrintStream(err, true, UTF_8), folder, false);
        assertEquals(1, Main.run(shell, "info"));
        assertTrue(err.toString(UTF_8).contains("No space left"));
    }

    @Test
    void textFromTheFileStaysText() throws Exception {
        String csv = regress("y ~ x + g", "--format=csv", "--plot=out.svg")
                .succeeded()
                .out();
        assertTrue(csv.contains("2,'=1+1,3,"), csv);
        Document svg = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out.svg").toFile());
        assertEquals(0, svg.getElementsByTagName("b").getLength());
        assertTrue(svg.getElementsByTagName("desc").item(0).getTextContent().contains("<b>&"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"y ~ day + g", "log(y) ~ log(x) + day + ordered(size: low < high)", "y ~ size"})
    void thePlotShowsTheFit(String formula) throws IOException {
        regress(formula, "--plot=out.png").succeeded();
        BufferedImage image = ImageIO.read(folder.resolve("out.png").toFile());
        int rows = 700; // less than any panel's height
        int[] belowLegend =
                image.getRGB(0, image.getHeight() - rows, image.getWidth(), rows, null, 0, image.getWidth());
        assertTrue(Arrays.stream(belowLegend).filter(rgb -> rgb == 0xFF0072B2).count() > 100);
    }
}
