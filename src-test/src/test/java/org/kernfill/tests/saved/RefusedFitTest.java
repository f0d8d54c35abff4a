package org.kernfill.tests.saved;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.SavedFit;

/** Whatever is not a whole saved fit of a known format is refused, in words that say which it is. */
class RefusedFitTest {
    private static final int HEADER = 16;
    private static final Fit FIT =
            KernelRegression.of("y ~ x + g").withDegree(1).fit(Examples.table(12, 3, true));

    @Test
    void everyCutAndEveryChangedByteIsRefused() throws IOException {
        byte[] bytes = Examples.bytesOf(FIT);
        assertRefused(new byte[0], "is empty");
        for (int place = 1; place < bytes.length; place++) {
            assertRefused(Arrays.copyOf(bytes, place), "cut short");
            byte[] changed = bytes.clone();
            changed[place] ^= (byte) (1 << place % 8);
            assertRefused(changed, place < 8 ? "not a saved Kernfill fit" : "is damaged");
        }
    }

    @Test
    void otherFilesAreNamedAsSuch(@TempDir Path folder) throws IOException {
        assertRefused("x,y\n1,2\n".getBytes(StandardCharsets.UTF_8), "not a saved Kernfill fit");
        assertRefused(SavedFitTest.serialise(FIT), "not a saved Kernfill fit");
        byte[] bytes = Examples.bytesOf(FIT);
        Path file = Files.write(folder.resolve("long.fit"), Arrays.copyOf(bytes, bytes.length + 1));
        assertTrue(assertThrows(InvalidInputException.class, () -> SavedFit.read(file))
                .getMessage()
                .contains("long.fit is damaged"));
        assertTrue(assertThrows(InvalidInputException.class, () -> SavedFit.read(folder))
                .getMessage()
                .contains("is a folder"));
    }

    @Test
    void aNewerFormatOrOptionIsRefusedAsNewer() throws IOException {
        byte[] payload = payload();
        assertArrayEquals(Examples.bytesOf(FIT), framed(2, payload));
        assertRefused(framed(3, payload), "has format 3, and this release reads formats up to 2");
        String text = new String(payload, StandardCharsets.ISO_8859_1).replace("d\0e\0g\0r\0e\0e", "d\0e\0c\0r\0e\0e");
        assertRefused(framed(1, text.getBytes(StandardCharsets.ISO_8859_1)), "does not know 'decree'");
    }

    /** As from another program that writes the format wrongly. */
    @Test
    void wrongValuesUnderRightChecksumsLoadOrAreRefused() throws IOException {
        byte[] payload = payload();
        int refused = 0;
        for (int place = 0; place < payload.length; place++) {
            byte[] changed = payload.clone();
            changed[place] = (byte) (place % 2 == 0 ? 0x7f : changed[place] + 1);
            try {
                assertEquals(FIT.getClass(), Examples.load(framed(1, changed)).getClass());
            } catch (InvalidInputException refusal) {
                refused++;
            }
        }
        assertTrue(refused > payload.length / 2);
        assertRefused(framed(1, new byte[] {'N', 0x7f, -1, -1, -1}), "is damaged");
        assertRefused(framed(1, "L\0\0\0\1".repeat(5000).getBytes(StandardCharsets.ISO_8859_1)), "nested too deeply");
    }

    private static byte[] payload() throws IOException {
        byte[] bytes = Examples.bytesOf(FIT);
        return Arrays.copyOfRange(
                bytes, HEADER + 4, HEADER + 4 + ByteBuffer.wrap(bytes).getInt(HEADER));
    }

    /** The framing as docs/saved-fits.md states it. */
    private static byte[] framed(int version, byte[] payload) {
        ByteBuffer file = ByteBuffer.allocate(payload.length + 2 * HEADER);
        CRC32C checksum = new CRC32C();
        List<byte[]> parts = List.of(
                ByteBuffer.allocate(12)
                        .putLong(0x894B4649540D0A1AL)
                        .putInt(version)
                        .array(),
                ByteBuffer.allocate(4 + payload.length)
                        .putInt(payload.length)
                        .put(payload)
                        .array(),
                new byte[4]);
        for (byte[] part : parts) {
            checksum.update(part);
            file.put(part).putInt((int) checksum.getValue());
        }
        return file.array();
    }

    private static void assertRefused(byte[] bytes, String words) {
        String message = assertThrows(InvalidInputException.class, () -> Examples.load(bytes))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
