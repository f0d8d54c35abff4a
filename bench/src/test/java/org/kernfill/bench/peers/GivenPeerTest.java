package org.kernfill.bench.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GivenPeerTest {
    @Test
    void fgtIsFoundOnlyWithBothLibraries(@TempDir Path folder) throws IOException, InterruptedException {
        Peer fgt = GaussTransform.in(folder);
        Files.createFile(folder.resolve("libfgt.so"));
        assertEquals(Optional.empty(), fgt.find());
        assertEquals(
                "give --fgt a folder with libfgt.so and libfinufft.so, which " + folder + " is not", fgt.whyAbsent());
        Files.createFile(folder.resolve("libfinufft.so"));
        assertEquals(Optional.of(folder.toString()), fgt.find());
    }
}
