package org.kernfill.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;

class OutputFilesTest {
    private static final String TEXT = "x,y\n1,5\n2,NA\n";

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDeviceIsNamed() {
        IOException full = assertThrows(
                IOException.class, () -> OutputFiles.write(Path.of("/dev/full"), List.of(), out -> out.write(1)));
        assertTrue(String.valueOf(full.getMessage()).startsWith("Cannot write /dev/full: "), full.getMessage());
    }

    @Test
    void anInputIsNeverOverwrittenUnderAnyName(@TempDir Path folder) throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), TEXT);
        Path link = Files.createLink(folder.resolve("link.csv"), input);
        for (Path target : List.of(input, link, folder.resolve("./in.csv"))) {
            assertRefused(() -> OutputFiles.write(target, List.of(input), OutputStream::flush), "input file");
        }
        assertRefused(() -> OutputFiles.check(folder.resolve("absent/out.csv"), List.of()), "folder does not exist");
        assertEquals(TEXT, Files.readString(input));
    }

    @Test
    void aGzNameIsCompressed(@TempDir Path folder) throws IOException {
        Path target = folder.resolve("out.csv.gz");
        OutputFiles.write(target, List.of(), out -> out.write(TEXT.getBytes(UTF_8)));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(target))) {
            assertEquals(TEXT, new String(in.readAllBytes(), UTF_8));
        }
    }

    private static void assertRefused(Executable write, String cause) {
        String message = assertThrows(InvalidInputException.class, write).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
