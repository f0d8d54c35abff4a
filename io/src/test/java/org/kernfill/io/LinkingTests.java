package org.kernfill.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts a user's module in a JVM of its own, with the jars that Maven would give it. It needs Maven's build. */
class LinkingTests {
    private static final Pattern OF_PARQUET = Pattern.compile(
            "parquet.target.classes$|(parquet|aircompressor|jts-core|slf4j-api|snappy-java|zstd-jni)-[\\w.-]+\\.jar$");
    private static final String TOTAL = "7.0";

    @TempDir
    static Path folder;

    private static List<String> withParquet;
    private static List<String> withoutParquet;
    private static final List<String> parquetFiles = new ArrayList<>();

    @BeforeAll
    static void buildTheProgramAndItsFiles() throws IOException {
        String jars = Files.readString(Path.of("target/runtime-path.txt"));
        withParquet = Stream.concat(
                        Stream.of(
                                folder.resolve("app").toString(),
                                Path.of("target/classes").toAbsolutePath().toString()),
                        Stream.of(jars.split(File.pathSeparator, -1)))
                .toList();
        withoutParquet =
                withParquet.stream().filter(OF_PARQUET.asPredicate().negate()).toList();
        compileTheProgram();
        writeTheFiles();
    }

    private static void compileTheProgram() throws IOException {
        Path module = Files.writeString(folder.resolve("module-info.java"), "module app { requires org.kernfill.io; }");
        Path main = Files.writeString(folder.resolve("Main.java"), """
                package app;

                public class Main {
                    public static void main(String[] files) {
                        for (String file : files) {
                            try {
                                var read = org.kernfill.io.TableReader.standard().read(java.nio.file.Path.of(file));
                                System.out.println(java.util.Arrays.stream(read.table().column("dose").numbers()).sum());
                            } catch (org.kernfill.InvalidInputException refusal) {
                                System.out.println(refusal.getMessage());
                            }
                        }
                    }
                }""");
        String libraries = path(withoutParquet.subList(1, withoutParquet.size()));
        String[] arguments = {"-d", withParquet.get(0), "-p", libraries, module.toString(), main.toString()};
        assertEquals(0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments));
    }

    private static void writeTheFiles() throws IOException {
        Files.writeString(folder.resolve("csv"), Samples.CLEAN);
        Files.write(folder.resolve("gzip"), Samples.gzip(Samples.CLEAN.getBytes(UTF_8)));
        Files.write(folder.resolve("zip"), Samples.zip(Map.of("costs.csv", Samples.CLEAN)));
        try (var out = Files.newOutputStream(folder.resolve("xlsx"));
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("costs");
            sheet.value(0, 0, "dose");
            sheet.value(1, 0, 3);
            sheet.value(2, 0, 4);
        }
        for (String codec : List.of("UNCOMPRESSED", "SNAPPY", "ZSTD", "GZIP", "LZ4_RAW")) {
            parquetFiles.add(ParquetTest.write(folder.resolve(codec + ".parquet"), CompressionCodecName.valueOf(codec))
                    .toString());
        }
    }

    private static String path(List<String> entries) {
        return String.join(File.pathSeparator, entries);
    }

    /** The total dose in each file, or why it was refused. */
    private static List<String> run(
            List<String> modulePath, List<String> classPath, List<String> files, String... options)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                path(classPath)));
        command.addAll(List.of(options));
        command.addAll(
                modulePath.isEmpty() ? List.of("app.Main") : List.of("-p", path(modulePath), "-m", "app/app.Main"));
        command.addAll(files);
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(log.toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), printed + Files.readString(log));
        return printed.lines().toList();
    }

    @Test
    void readsParquetWithEveryJarOnTheModulePath() throws IOException, InterruptedException {
        assertEquals(Collections.nCopies(parquetFiles.size(), TOTAL), run(withParquet, List.of(), parquetFiles));
    }

    @Test
    void readsParquetWhoseJarsStayOnTheClassPath() throws IOException, InterruptedException {
        List<String> jars =
                withParquet.stream().filter(OF_PARQUET.asPredicate()).toList();
        assertEquals(List.of(TOTAL), run(withoutParquet, jars, List.of("SNAPPY.parquet")));
    }

    @Test
    void anUnusableTemporaryFolderIsNotBlamedOnTheFile() throws IOException, InterruptedException {
        List<String> files = List.of("SNAPPY.parquet", "ZSTD.parquet", "GZIP.parquet");
        List<String> printed = run(withParquet, List.of(), files, "-Djava.io.tmpdir=" + folder.resolve("csv"));
        Samples.assertMentions(printed.get(0), "temporary folder", "-Djava.io.tmpdir");
        Samples.assertMentions(printed.get(1), "temporary folder", "-Djava.io.tmpdir");
        assertEquals(TOTAL, printed.get(2));
    }

    @Test
    void withoutParquetItReadsTheRestAndNamesWhatIsMissing() throws IOException, InterruptedException {
        List<String> files = List.of("csv", "gzip", "zip", "xlsx", "SNAPPY.parquet");
        List<String> printed = run(withoutParquet, List.of(), files);
        assertEquals(Collections.nCopies(4, TOTAL), printed.subList(0, 4));
        Samples.assertMentions(printed.get(4), "SNAPPY.parquet", "org.kernfill:kernfill-parquet");
        assertEquals(printed, run(List.of(), withoutParquet, files));
    }

    @Test
    void withoutParquetTheLibrariesAreSmall() {
        long bytes = withoutParquet.stream()
                .filter(entry -> entry.endsWith(".jar"))
                .mapToLong(jar -> new File(jar).length())
                .sum();
        assertTrue(bytes < 8 << 20, () -> bytes + " bytes in " + withoutParquet);
    }
}
