package org.kernfill.internal.engine.plan;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.Differentiator;
import org.kernfill.internal.engine.weights.SumVisitor;

/**
 * Holds a piece of work to one path, wherever that can serve it. The product has no such switch, so this wraps each of
 * the planner's paths in one that looks for a mark on the job. Without the mark a wrapped path does as it always did.
 */
public final class Forced {
    /** A forced grid is built even where it costs this much more than the tree, so that small tables reach it. */
    private static final double GRID_ALLOWANCE = 2e7;

    private static final List<Path> PATHS = wrapThePlannersPaths();

    /** The mark travels as the job's executor, which every job made from it keeps. */
    private record Mark(Executor inner, Path path) implements Executor {
        @Override
        public void execute(Runnable task) {
            inner.execute(task);
        }
    }

    private Forced() {}

    /** Such as dense, tree or shared-bandwidth, in the planner's order. */
    public static List<String> names() {
        return PATHS.stream().map(Forced::name).toList();
    }

    /** The same job, taking the path of this name. The requests that the path itself makes are planned as usual. */
    public static Job on(Job job, String name) {
        Path path = name.equals("grid")
                ? new GridPath((request, queries) -> GRID_ALLOWANCE + TreePath.visits(request, queries))
                : PATHS.get(names().indexOf(name));
        return with(job, new Mark(executor(unmarked(job)), path));
    }

    /** The name of the path that a run would take. */
    public static String taken(SumPlan plan, Job job, Bandwidths bandwidths) {
        Request request = Request.of(job, plan.summation(), bandwidths, Request.Result.SUMS);
        return name(((Wrapped) Planner.choose(job, request).path()).own);
    }

    private static String name(Path path) {
        return path.getClass()
                .getSimpleName()
                .replaceAll("Path|Rewrite", "")
                .replaceAll("(?<=.)(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT);
    }

    private static List<Path> wrapThePlannersPaths() {
        Path[] paths = (Path[]) read(Planner.class, "PATHS", null);
        List<Path> own = Stream.of(paths).toList();
        Arrays.setAll(paths, k -> new Wrapped(own.get(k)));
        return own;
    }

    private static Job unmarked(Job job) {
        return executor(job) instanceof Mark mark ? with(job, mark.inner) : job;
    }

    private static Executor executor(Job job) {
        return (Executor) read(Job.class, "executor", job);
    }

    private static Job with(Job job, Executor executor) {
        Job copy = job.loosened(0);
        try {
            field(Job.class, "executor").set(copy, executor);
        } catch (IllegalAccessException refused) {
            throw new LinkageError("a job's executor cannot be set", refused);
        }
        return copy;
    }

    private static Object read(Class<?> type, String name, Object holder) {
        try {
            return field(type, name).get(holder);
        } catch (IllegalAccessException refused) {
            throw new LinkageError(name + " cannot be read", refused);
        }
    }

    private static Field field(Class<?> type, String name) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException absent) {
            throw new LinkageError(type + " has no field " + name, absent);
        }
    }

    /** Only a path's cost sees the job, so this serves every request, and an infinite cost declines it. */
    private record Wrapped(Path own) implements Path {
        private static final ThreadLocal<Double> TO_BEAT = new ThreadLocal<>();

        @Override
        public boolean mayBeat(double cost, Request request) {
            TO_BEAT.set(cost);
            return true;
        }

        @Override
        public boolean serves(Request request) {
            return true;
        }

        @Override
        public double cost(Job job, Request request) {
            boolean takes = (executor(job) instanceof Mark mark && mark.path.serves(request))
                    ? mark.path.getClass() == own.getClass()
                    : own.mayBeat(TO_BEAT.get(), request) && own.serves(request);
            // A forced path must win even if it has no finite cost.
            return takes ? Math.min(Double.MAX_VALUE, own.cost(unmarked(job), request)) : Double.POSITIVE_INFINITY;
        }

        private Path path(Job job) {
            return (executor(job) instanceof Mark mark && mark.path.getClass() == own.getClass()) ? mark.path : own;
        }

        @Override
        public void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors) {
            path(job).run(unmarked(job), request, scaled, visitors);
        }

        @Override
        public double[][] differentiate(Job job, Request request, Supplier<? extends Differentiator> visitors) {
            return path(job).differentiate(unmarked(job), request, visitors);
        }

        @Override
        public Supplier<DonorSelection> selections(Job job, Request request) {
            return path(job).selections(unmarked(job), request);
        }
    }
}
