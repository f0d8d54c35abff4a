package org.kernfill.tests.engine;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import javax.management.JMException;
import javax.management.ObjectName;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.VectorSupport;
import org.kernfill.tests.engine.LoopCalls.Buffers;

/**
 * Runs in a child JVM: calls the vector loops until they are compiled, and prints those that still allocate.
 *
 * <p>The loops warm up in groups, as a job's do, and the members of a group take turns in short calls. The arguments
 * are the size of a group and the loop to start from.
 */
final class LoopsInTurn {
    private static final int[] COUNTS = {8, 32, 16, 64, 24};
    private static final int CALLS_IN_A_ROUND = 1000;

    /** Several times the calls after which any JVM has asked for a loop to be optimised. */
    private static final int ROUNDS = 60;

    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private static final Loops LOOPS = Objects.requireNonNull(VectorSupport.loops(), VectorSupport.obstacle());

    private LoopsInTurn() {}

    public static void main(String[] arguments) throws Exception {
        int size = Integer.parseInt(arguments[0]);
        List<String> names = new ArrayList<>(LoopCalls.CALLS.keySet());
        Collections.rotate(names, -names.indexOf(arguments[1]));
        List<Loop> all = names.stream().map(Loop::new).toList();
        for (int first = 0; first < all.size(); first += size) {
            warm(all.subList(first, Math.min(first + size, all.size())));
        }
        // A loop may have been compiled again since its own group ran.
        System.out.println("boxed: " + warm(all));
    }

    /** Returns the loops that never got through a round without allocating. */
    private static List<Loop> warm(List<Loop> group) throws JMException, InterruptedException {
        List<Loop> allocating = new ArrayList<>(group);
        for (int round = 0; round < ROUNDS && !allocating.isEmpty(); round++) {
            allocating.forEach(loop -> loop.bytes = 0);
            for (int call = 0; call < CALLS_IN_A_ROUND; call++) {
                for (Loop loop : allocating) {
                    loop.call(call);
                }
            }
            // One boxed vector in each call would be at least 32 bytes a call.
            allocating.removeIf(loop -> loop.bytes < CALLS_IN_A_ROUND);
            awaitCompiler();
        }
        return allocating;
    }

    /** Keeps a busy machine, whose compiler lags, from failing a sound loop. */
    private static void awaitCompiler() throws JMException, InterruptedException {
        ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
        while (ManagementFactory.getPlatformMBeanServer()
                .invoke(commands, "compilerQueue", null, null)
                .toString()
                .contains("org.kernfill.simd")) {
            Thread.sleep(5);
        }
    }

    private static final class Loop {
        private final String name;
        private final BiConsumer<Loops, Buffers> call;
        private final Buffers[] buffers = new Buffers[COUNTS.length];
        long bytes;

        Loop(String name) {
            this.name = name;
            call = LoopCalls.CALLS.get(name);
            for (int size = 0; size < COUNTS.length; size++) {
                buffers[size] = new Buffers(COUNTS[size], size);
            }
        }

        void call(int number) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            call.accept(LOOPS, buffers[number % buffers.length]);
            bytes += THREADS.getCurrentThreadAllocatedBytes() - before;
        }

        @Override
        public String toString() {
            return name + " (" + bytes / CALLS_IN_A_ROUND + " bytes a call)";
        }
    }
}
