package org.kernfill.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.sweep.SweepTest.assertRefused;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

class SourceStudyTest {
    private static final String SOURCE = """
            package my.own;
            import java.util.List;
            import org.kernfill.sweep.*;
            public class Uniform implements Study {
                record Draw(double value) {}
                public String name() { return "uniform"; }
                public List<Scenario<?>> scenarios() {
                    return List.of(Scenario.of(random -> new Draw(random.nextDouble()))
                            .withAnalysis((draw, replication) -> {
                                if (draw.value() > 0.9) throw new ArithmeticException("unlucky");
                                replication.record("e", "x", draw.value());
                            })
                            .withMetrics("e", Metric.mean("x")));
                }
            }
            """;

    @TempDir
    Path directory;

    private Study load(String source) throws IOException {
        return Study.fromSource(Files.writeString(directory.resolve("my study.java"), source));
    }

    @Test
    void runsAFileOfAnyNameAndPointsAtTheLineThatThrew() throws IOException {
        SweepResult result = Sweep.of(load("\uFEFF" + SOURCE)).run();
        assertEquals("uniform", result.study());
        assertEquals(
                0.45, result.rows().get(0).value(), 4 * result.rows().get(0).mcse());
        assertTrue(result.warnings().get(0).endsWith("unlucky (my study.java:10)"), result.warnings()::toString);
    }

    @Test
    void aCheckpointRefusesAChangedFileButNotOtherLineEnds() throws IOException {
        Path checkpoint = directory.resolve("checkpoint");
        Sweep.of(load(SOURCE)).withCheckpoint(checkpoint).run();
        Sweep changed = Sweep.of(load(SOURCE.replace("0.9", "0.9001"))).withCheckpoint(checkpoint);
        assertRefused("source or revision changed", changed::run);
        Sweep same = Sweep.of(load(SOURCE.replace("\n", "\r\n"))).withCheckpoint(checkpoint);
        assertEquals(1000, same.run().replications());
    }

    /** The study as it is sent to other machines, with a character for each byte. */
    private static String sent(Study study) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(study);
        }
        return bytes.toString(ISO_8859_1);
    }

    /** How a class file for this release of Java starts. */
    private static String classHeader(int release) {
        return "\u00ca\u00fe\u00ba\u00be\0\0\0" + (char) (44 + release);
    }

    @Test
    void compilesForJava17OnAnyJdk() throws IOException {
        assertTrue(sent(load(SOURCE)).contains(classHeader(17)));
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void aStudyWithNewerFeaturesStillRuns() throws IOException {
        Study study = load(SOURCE.replace("\"uniform\"", "List.of(\"newer\").getFirst()"));
        assertEquals("newer", Sweep.of(study).run().study());
    }

    @Test
    void aStudyFromANewerJavaIsRefusedInPlainWords() throws IOException, ClassNotFoundException {
        String newer = sent(load(SOURCE))
                .replace(classHeader(17), classHeader(Runtime.version().feature() + 1));
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(newer.getBytes(ISO_8859_1)))) {
            assertRefused("compiled for a newer Java", ((Study) in.readObject())::name);
        }
    }

    @Test
    void saysWhatIsWrongWithAFile() {
        assertRefused("there is no file", () -> Study.fromSource(directory.resolve("absent.java")));
        assertRefused("line 13: cannot find symbol", () -> load(SOURCE.replace("Metric.mean", "Metric.average")));
        assertRefused("has 0 classes", () -> load("class Plain {}"));
        assertRefused("has 2 classes", () -> load(SOURCE + "class Second extends Uniform {}"));
        assertRefused("without arguments", () -> load(SOURCE.replace("record Draw", "Uniform(int n) {} record Draw")));
        assertRefused(
                "level is 5.0; it must lie between 0 and 1, such as 0.05 (my study.java:13)",
                () -> load(SOURCE.replace("mean(\"x\")", "rejectionRate(\"x\", 5)"))
                        .scenarios());
    }
}
