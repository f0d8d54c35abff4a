package org.kernfill.sweep.internal.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.kernfill.sweep.internal.replication.Quantity;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;

/**
 * A batch of outcomes as the bytes of a checkpoint. A log is a series of these frames. Numbers are big-endian, and text
 * is an int length and that many bytes of UTF-8. This is format 1:
 *
 * <pre>
 * frame        int length of body, int CRC-32C of body, body
 * body         long seed of its first replication, int names, name..., int replications, replication...
 * name         text estimator, text quantity
 * replication  int quantities, quantity...    or    int -1, text failure
 * quantity     int index of its name, int points, double...
 * </pre>
 *
 * <p>Reading stops at the first frame that is cut short, fails its checksum or starts with the wrong seed.
 */
final class Frames {
    static final int HEADER_BYTES = 2 * Integer.BYTES;

    private static final int FAILED = -1;

    private Frames() {}

    static void append(Path log, List<Recording> outcomes) throws IOException {
        Files.write(log, encode(outcomes), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static byte[] encode(List<Recording> outcomes) throws IOException {
        Map<Quantity, Integer> names = new LinkedHashMap<>();
        outcomes.forEach(outcome -> outcome.recorded().keySet().forEach(name -> names.putIfAbsent(name, names.size())));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeLong(outcomes.get(0).seed());
        out.writeInt(names.size());
        for (Quantity name : names.keySet()) {
            writeText(out, name.estimator());
            writeText(out, name.name());
        }
        out.writeInt(outcomes.size());
        for (Recording outcome : outcomes) {
            if (outcome.failure().isPresent()) {
                out.writeInt(FAILED);
                writeText(out, outcome.failure().get());
                continue;
            }
            out.writeInt(outcome.recorded().size());
            for (Map.Entry<Quantity, double[]> entry : outcome.recorded().entrySet()) {
                out.writeInt(names.getOrDefault(entry.getKey(), 0));
                writeValues(out, entry.getValue());
            }
        }
        byte[] body = bytes.toByteArray();
        return ByteBuffer.allocate(HEADER_BYTES + body.length)
                .putInt(body.length)
                .putInt(checksum(body))
                .put(body)
                .array();
    }

    /** Reads a body that has passed its checksum; empty if it is not the batch that starts at this position. */
    static List<Recording> decode(byte[] body, ScenarioShare share, int position) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(body));
        if (in.readLong() != share.seed(share.index(position))) {
            return List.of();
        }
        List<Quantity> names = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            names.add(new Quantity(readText(in), readText(in)));
        }
        List<Recording> outcomes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            int quantities = in.readInt();
            String failure = quantities == FAILED ? readText(in) : null;
            Map<Quantity, double[]> recorded = new LinkedHashMap<>();
            for (int k = 0; k < quantities; k++) {
                recorded.put(names.get(in.readInt()), readValues(in));
            }
            int index = share.index(position + outcomes.size());
            outcomes.add(new Recording(index, share.seed(index), recorded, Optional.ofNullable(failure)));
        }
        return outcomes;
    }

    static int checksum(byte[] body) {
        CRC32C checksum = new CRC32C();
        checksum.update(body);
        return (int) checksum.getValue();
    }

    private static void writeValues(DataOutputStream out, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + values.length * Double.BYTES);
        bytes.putInt(values.length).asDoubleBuffer().put(values);
        out.write(bytes.array());
    }

    private static double[] readValues(DataInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        ByteBuffer.wrap(in.readNBytes(values.length * Double.BYTES))
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }
}
