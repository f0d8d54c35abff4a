package org.kernfill.spark;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.spark.api.java.JavaRDD;

/**
 * Brings one byte array from each partition to the driver, by jobs that stay under {@code spark.driver.maxResultSize}.
 * Small arrays come several to a job, and a large one in slices.
 */
final class BoundedFetch {
    /** Bounds the driver's memory where Spark's limit is high or off. */
    private static final int MOST_BYTES = 32 << 20;

    /** Spark counts each task's metrics towards the limit too; they take 1 to 2 KB. */
    private static final int TASK_OVERHEAD = 4096;

    private static final int MOST_TRIES = 3;

    private final JavaRDD<byte[]> arrays;
    private final int budget;

    BoundedFetch(JavaRDD<byte[]> arrays) {
        this.arrays = arrays;
        long limit = arrays.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        budget = (int) (limit > 0 ? Math.min(MOST_BYTES, (limit + 1) / 2) : MOST_BYTES);
    }

    /** Computes all partitions at once, and then fetches the arrays in order as the stream asks for them. */
    Stream<byte[]> all() {
        List<Integer> sizes = arrays.map(array -> array.length).collect();
        List<int[]> groups = new ArrayList<>();
        int from = 0;
        long bytes = 0;
        for (int partition = 0; partition < sizes.size(); partition++) {
            long size = (long) sizes.get(partition) + TASK_OVERHEAD;
            if (partition > from && bytes + size > budget) {
                groups.add(IntStream.range(from, partition).toArray());
                from = partition;
                bytes = 0;
            }
            bytes += size;
        }
        groups.add(IntStream.range(from, sizes.size()).toArray());
        return groups.stream()
                .flatMap(group -> sizes.get(group[0]) > budget
                        ? Stream.of(inSlices(group[0]))
                        : Arrays.stream(arrays.collectPartitions(group)).flatMap(List::stream));
    }

    /** If its executor is lost on the way, the partition is computed again, perhaps to other bytes; so start again. */
    private byte[] inSlices(int partition) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            ByteBuffer slice = slice(partition, 0);
            int checksum = slice.getInt(0);
            while (slice.getInt() == checksum) {
                whole.write(slice.array(), slice.arrayOffset() + slice.position(), slice.remaining());
                if (slice.remaining() < budget) {
                    return whole.toByteArray();
                }
                slice = slice(partition, whole.size());
            }
        }
        throw new IllegalStateException(
                "shard " + partition + " was lost again and again while it was fetched; see the executors' logs");
    }

    /** The whole array's checksum, and then as much of the array from this offset as the budget allows. */
    private ByteBuffer slice(int partition, int offset) {
        int most = budget;
        JavaRDD<byte[]> slices = arrays.map(array -> {
            CRC32C checksum = new CRC32C();
            checksum.update(array);
            int from = Math.min(offset, array.length);
            int length = Math.min(most, array.length - from);
            return ByteBuffer.allocate(Integer.BYTES + length)
                    .putInt((int) checksum.getValue())
                    .put(array, from, length)
                    .array();
        });
        return ByteBuffer.wrap(slices.collectPartitions(new int[] {partition})[0].get(0));
    }
}
