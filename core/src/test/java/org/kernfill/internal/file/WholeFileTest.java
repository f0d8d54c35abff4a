package org.kernfill.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;

@Timeout(60)
class WholeFileTest {
    @TempDir
    Path folder;

    private Path file;

    /** Writes a megabyte to a file, at once, in a shutdown hook, or stopping before the end. */
    static final class Child {
        public static void main(String[] args) {
            Runnable write = () -> {
                try {
                    WholeFile.write(Path.of(args[0]), out -> {
                        out.write(new byte[1 << 20]);
                        if (args[1].equals("stall")) {
                            System.out.println("writing");
                            System.in.read();
                        }
                    });
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            if (args[1].equals("hook")) {
                Runtime.getRuntime().addShutdownHook(new Thread(write));
            } else {
                write.run();
            }
        }

        private Child() {}
    }

    @BeforeEach
    void writeAnEarlierFile() throws IOException {
        file = Files.writeString(folder.resolve("out.csv"), "earlier");
    }

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
        assertThrows(
                IOException.class,
                () -> WholeFile.write(file, out -> {
                    out.write(1);
                    throw new IOException("no more rows");
                }));
        assertUntouched();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sigtermLeavesNoDraft() throws Exception {
        Process child = new ProcessBuilder(child("stall").toList()).start();
        try {
            assertEquals("writing", child.inputReader(UTF_8).readLine());
            assertEquals(2, files().size());
            // Process.destroy would also close the child's input, and so let it finish.
            child.toHandle().destroy();
            assertEquals(128 + 15, child.waitFor());
        } finally {
            child.destroyForcibly();
        }
        assertUntouched();
    }

    @Test
    void aShutdownHookCanWrite() throws Exception {
        assertEquals("", output(child("hook")));
        assertEquals(1 << 20, Files.size(file));
    }

    /** A limit on the size of files fails a write as a full disk does. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWriteThatDoesNotFitNamesTheFile() throws Exception {
        String output = output(Stream.concat(Stream.of("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh"), child("now")));
        assertTrue(output.contains("Cannot write " + file + ": "), output);
        assertUntouched();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAreFollowedToAFileThatDoesNotExistYet() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Files.createSymbolicLink(inner.resolve("second"), Path.of("new.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("first"), Path.of("inner/second"));
        WholeFile.write(link, out -> out.write('a'));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("a", Files.readString(inner.resolve("new.csv")));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCircleOfLinksIsRefused() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("link"));
        String message = assertThrows(InvalidInputException.class, () -> WholeFile.write(link, out -> {}))
                .getMessage();
        assertTrue(message.contains("circle"), message);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedFileKeepsItsPermissions() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
        WholeFile.write(file, out -> out.write('a'));
        assertEquals("r--r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void twoWritesCanShareAFolderAndCloseTheirStreams() throws IOException {
        Path other = folder.resolve("other.csv");
        WholeFile.write(file, out -> {
            WholeFile.write(other, inner -> inner.write('b'));
            out.write('a');
            out.close();
        });
        assertEquals("ab", Files.readString(file) + Files.readString(other));
        assertEquals(List.of(other, file), files());
    }

    private Stream<String> child(String when) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        return Stream.of(java, "-cp", classes, Child.class.getName(), file.toString(), when);
    }

    private static String output(Stream<String> command) throws IOException, InterruptedException {
        Process child =
                new ProcessBuilder(command.toList()).redirectErrorStream(true).start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        child.waitFor();
        return output;
    }

    private void assertUntouched() throws IOException {
        assertEquals("earlier", Files.readString(file));
        assertEquals(List.of(file), files());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.sorted().toList();
        }
    }
}
