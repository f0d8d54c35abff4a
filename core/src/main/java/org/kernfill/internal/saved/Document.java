package org.kernfill.internal.saved;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.InvalidInputException;

/**
 * Writes and reads a tree of plain values: Boolean, Long (or Integer), Double, String, double[], int[], List, and Map
 * with String keys. Nothing in a document names a class, so reading one runs no code that it chooses.
 *
 * <p>A value starts with one letter that gives its type, and no number is split between two {@link Blocks}.
 *
 * <pre>
 * b  true or false           one byte, 1 or 0
 * i  whole number            an int64
 * n  number                  a float64
 * t  text                    an int32 count, and that many UTF-16 code units
 * I  array of whole numbers  an int32 count, and that many int32
 * N  array of numbers        an int32 count, and that many float64
 * L  list                    an int32 count, and that many values
 * M  map                     an int32 count, and that many pairs of a text value and any value
 * </pre>
 */
public final class Document {
    private static final byte BOOLEAN = 'b';
    private static final byte INTEGER = 'i';
    private static final byte NUMBER = 'n';
    private static final byte TEXT = 't';
    private static final byte INTEGERS = 'I';
    private static final byte NUMBERS = 'N';
    private static final byte LIST = 'L';
    private static final byte MAP = 'M';

    private static final int DEEPEST = 16;

    /** Arrays grow as their values arrive, so that a false count cannot exhaust the heap. */
    private static final int FIRST_CAPACITY = 1 << 12;

    private Document() {}

    /** Leaves the stream open. */
    public static void write(Map<String, ?> root, OutputStream out) throws IOException {
        Blocks.Writer writer = new Blocks.Writer(out);
        write(root, writer);
        writer.finish();
    }

    /** Leaves the stream open, just after the document. Refusals start with {@code source}. */
    public static Node read(InputStream in, String source) throws IOException {
        Blocks.Reader reader = new Blocks.Reader(in, source);
        Object root = read(reader, 0);
        reader.finish();
        return new Node(root, "");
    }

    public static InvalidInputException damaged(String source, String cause) {
        return new InvalidInputException(
                source + " is damaged: " + cause + ". Copy it again from the original, or fit and save again.");
    }

    private static void write(Object value, Blocks.Writer out) throws IOException {
        if (value instanceof Boolean flag) {
            out.room(2).put(BOOLEAN).put((byte) (flag ? 1 : 0));
        } else if (value instanceof Integer || value instanceof Long) {
            out.room(1 + Long.BYTES).put(INTEGER).putLong(((Number) value).longValue());
        } else if (value instanceof Double number) {
            out.room(1 + Double.BYTES).put(NUMBER).putDouble(number);
        } else if (value instanceof String text) {
            start(TEXT, text.length(), out);
            for (int i = 0; i < text.length(); i++) {
                out.room(Character.BYTES).putChar(text.charAt(i));
            }
        } else if (value instanceof int[] integers) {
            start(INTEGERS, integers.length, out);
            for (int integer : integers) {
                out.room(Integer.BYTES).putInt(integer);
            }
        } else if (value instanceof double[] numbers) {
            start(NUMBERS, numbers.length, out);
            for (double number : numbers) {
                // Every NaN is written alike, so that equal fits give equal files.
                out.room(Double.BYTES).putLong(Double.doubleToLongBits(number));
            }
        } else if (value instanceof List<?> list) {
            start(LIST, list.size(), out);
            for (Object item : list) {
                write(item, out);
            }
        } else if (value instanceof Map<?, ?> map) {
            start(MAP, map.size(), out);
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write((String) entry.getKey(), out);
                write(entry.getValue(), out);
            }
        } else {
            throw new IllegalStateException(
                    "The saved form has no place for a " + value.getClass().getName());
        }
    }

    private static void start(byte tag, int count, Blocks.Writer out) throws IOException {
        out.room(1 + Integer.BYTES).put(tag).putInt(count);
    }

    private static Object read(Blocks.Reader in, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw in.damaged("its values are nested too deeply");
        }
        return switch (in.next(1).get()) {
            case BOOLEAN -> in.next(1).get() != 0;
            case INTEGER -> Long.valueOf(in.next(Long.BYTES).getLong());
            case NUMBER -> Double.valueOf(in.next(Double.BYTES).getDouble());
            case TEXT -> readText(in);
            case INTEGERS -> readIntegers(in);
            case NUMBERS -> readNumbers(in);
            case LIST -> readList(in, depth);
            case MAP -> readMap(in, depth);
            default -> throw in.damaged("a value has an unknown type");
        };
    }

    private static String readText(Blocks.Reader in) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int left = readCount(in); left > 0; left--) {
            text.append(in.next(Character.BYTES).getChar());
        }
        return text.toString();
    }

    private static int[] readIntegers(Blocks.Reader in) throws IOException {
        int count = readCount(in);
        int[] integers = new int[0];
        for (int i = 0; i < count; i++) {
            integers = i < integers.length ? integers : Arrays.copyOf(integers, grown(i, count));
            integers[i] = in.next(Integer.BYTES).getInt();
        }
        return integers;
    }

    private static double[] readNumbers(Blocks.Reader in) throws IOException {
        int count = readCount(in);
        double[] numbers = new double[0];
        for (int i = 0; i < count; i++) {
            numbers = i < numbers.length ? numbers : Arrays.copyOf(numbers, grown(i, count));
            numbers[i] = in.next(Double.BYTES).getDouble();
        }
        return numbers;
    }

    private static List<Object> readList(Blocks.Reader in, int depth) throws IOException {
        List<Object> list = new ArrayList<>();
        for (int left = readCount(in); left > 0; left--) {
            list.add(read(in, depth + 1));
        }
        return list;
    }

    private static Map<String, Object> readMap(Blocks.Reader in, int depth) throws IOException {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int left = readCount(in); left > 0; left--) {
            if (!(read(in, depth + 1) instanceof String name) || map.put(name, read(in, depth + 1)) != null) {
                throw in.damaged("an entry has no name of its own");
            }
        }
        return map;
    }

    private static int readCount(Blocks.Reader in) throws IOException {
        int count = in.next(Integer.BYTES).getInt();
        if (count < 0) {
            throw in.damaged("a count is negative");
        }
        return count;
    }

    private static int grown(int capacity, int count) {
        return (int) Math.min(count, Math.max(FIRST_CAPACITY, 4L * capacity));
    }
}
