package org.kernfill.internal.saved;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.kernfill.InvalidInputException;

/**
 * The framing of a saved fit: a signature, a version, and blocks that each end in the checksum of all before them. A
 * reader uses no byte until its block has been checked. All numbers are big-endian.
 *
 * <pre>
 * signature   89 4B 46 49 54 0D 0A 1A
 * header      the format as an int32, and a checksum
 * each block  its length as an int32 from 1 to 65,536, that many bytes, and a checksum
 * end         a block of length 0, with its checksum
 * </pre>
 *
 * Each checksum is the CRC-32C of all the bytes before it, earlier checksums excepted. The blocks together hold one
 * {@link Document}.
 */
final class Blocks {
    /** Raised by any change that an earlier reader would misread. Readers keep reading every earlier version. */
    static final int VERSION = 2;

    /** The first byte is not text, and a transfer that changes line ends damages the rest. */
    private static final byte[] SIGNATURE = {(byte) 0x89, 'K', 'F', 'I', 'T', '\r', '\n', 0x1a};

    private static final int MOST_BYTES = 1 << 16;

    private Blocks() {}

    private static byte[] bytesOf(int number) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(number).array();
    }

    /** Cuts what it is given into blocks. No number is split between two. */
    static final class Writer {
        private final OutputStream out;
        private final CRC32C checksum = new CRC32C();
        private final ByteBuffer block = ByteBuffer.allocate(MOST_BYTES);

        Writer(OutputStream out) throws IOException {
            this.out = out;
            write(SIGNATURE, SIGNATURE.length);
            write(bytesOf(VERSION), Integer.BYTES);
            writeChecksum();
        }

        /** The buffer to put this many bytes into. */
        ByteBuffer room(int bytes) throws IOException {
            if (block.remaining() < bytes) {
                writeBlock();
            }
            return block;
        }

        /** Writes the last block, and the empty one that marks the end. */
        void finish() throws IOException {
            writeBlock();
            writeBlock();
            out.flush();
        }

        private void writeBlock() throws IOException {
            write(bytesOf(block.position()), Integer.BYTES);
            write(block.array(), block.position());
            writeChecksum();
            block.clear();
        }

        private void write(byte[] bytes, int length) throws IOException {
            checksum.update(bytes, 0, length);
            out.write(bytes, 0, length);
        }

        private void writeChecksum() throws IOException {
            out.write(bytesOf((int) checksum.getValue()));
        }
    }

    /** Reads blocks, and not a byte beyond the last. */
    static final class Reader {
        private final InputStream in;
        private final String source;
        private final CRC32C checksum = new CRC32C();
        private ByteBuffer block = ByteBuffer.allocate(0);

        Reader(InputStream in, String source) throws IOException {
            this.in = in;
            this.source = source;
            byte[] start = in.readNBytes(SIGNATURE.length);
            if (start.length == 0 || !Arrays.equals(start, Arrays.copyOf(SIGNATURE, start.length))) {
                throw new InvalidInputException(source + (start.length == 0 ? " is empty, so it" : "")
                        + " is not a saved Kernfill fit; expected a file that Fit.save wrote.");
            }
            checksum.update(start);
            int version = read(Integer.BYTES).getInt();
            verifyChecksum();
            if (version > VERSION) {
                throw new InvalidInputException(
                        source + " has format " + version + ", and this release reads formats up to " + VERSION
                                + "; load it with the newer Kernfill that saved it.");
            }
            if (version < 1) {
                throw damaged("its format is " + version);
            }
        }

        /** The buffer to get this many bytes from. */
        ByteBuffer next(int bytes) throws IOException {
            if (!block.hasRemaining()) {
                readBlock();
            }
            if (block.remaining() < bytes) {
                throw damaged("a value runs past the end of its block");
            }
            return block;
        }

        void finish() throws IOException {
            if (!block.hasRemaining()) {
                readBlock();
            }
            if (block.hasRemaining()) {
                throw damaged("it goes on after its last value");
            }
        }

        InvalidInputException damaged(String cause) {
            return Document.damaged(source, cause);
        }

        private void readBlock() throws IOException {
            int length = read(Integer.BYTES).getInt();
            if (length < 0 || length > MOST_BYTES) {
                throw damaged("a block has an impossible length");
            }
            block = read(length);
            verifyChecksum();
        }

        private void verifyChecksum() throws IOException {
            if (ByteBuffer.wrap(exactly(Integer.BYTES)).getInt() != (int) checksum.getValue()) {
                throw damaged("a checksum does not match");
            }
        }

        private ByteBuffer read(int length) throws IOException {
            byte[] bytes = exactly(length);
            checksum.update(bytes);
            return ByteBuffer.wrap(bytes);
        }

        private byte[] exactly(int length) throws IOException {
            byte[] bytes = in.readNBytes(length);
            if (bytes.length < length) {
                throw damaged("it is cut short");
            }
            return bytes;
        }
    }
}
