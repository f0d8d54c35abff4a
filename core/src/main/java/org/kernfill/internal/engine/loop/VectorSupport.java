package org.kernfill.internal.engine.loop;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Whether this JVM can run the vector loops at speed, and if not, why. It is settled once, on first use. */
public final class VectorSupport {
    private static final int FIRST_GRAAL_WITH_VECTORS = 25;
    private static final VectorSupport FOUND = probe();

    private final @Nullable Loops loops;
    private final String obstacle;

    private VectorSupport(@Nullable Loops loops, String obstacle) {
        this.loops = loops;
        this.obstacle = obstacle;
    }

    /** The vector loops, or null. */
    public static @Nullable Loops loops() {
        return FOUND.loops;
    }

    /** Why there are no vector loops, with the remedy; empty if there are. */
    public static String obstacle() {
        return FOUND.obstacle;
    }

    /** The fastest loops there are. The first fall back to scalar ones is logged. */
    public static Loops fastest() {
        return FOUND.loops != null ? FOUND.loops : Fallback.LOOPS;
    }

    private static VectorSupport probe() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new VectorSupport(
                    null, "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector");
        }
        Optional<LoopsProvider> provider = ServiceLoader.load(LoopsProvider.class, LoopsProvider.class.getClassLoader())
                .findFirst();
        if (provider.isEmpty()) {
            return new VectorSupport(null, "kernfill-simd is absent; add it to the class path or the module path");
        }
        String compilerProblem = compilerProblem();
        if (compilerProblem != null) {
            return new VectorSupport(null, compilerProblem);
        }
        Loops loops = provider.get().create();
        return loops.lanes() < 2
                ? new VectorSupport(null, "this processor's vectors hold fewer than two doubles")
                : new VectorSupport(loops, "");
    }

    private static @Nullable String compilerProblem() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return "the compiler's settings cannot be read; start Java with --add-modules jdk.management";
        }
        return compilerProblem(
                name -> ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption(name)
                        .getValue(),
                Runtime.version().feature());
    }

    /**
     * Vector code is far slower than scalar code unless an optimising compiler turns it into fma instructions.
     *
     * @param options gives the value of a JVM option, and throws {@link IllegalArgumentException} if there is none
     */
    static @Nullable String compilerProblem(UnaryOperator<String> options, int jdk) {
        try {
            boolean stopsEarly = isOn(options, "TieredCompilation") && number(options, "TieredStopAtLevel") < 4;
            if (!isOn(options, "UseCompiler") || stopsEarly) {
                return "the optimising compiler (C2) is off; start Java without -Xint and -XX:TieredStopAtLevel";
            }
            // No flag shows that the JVM has settled for the quick compiler alone, but its description does.
            if (System.getProperty("java.vm.info", "").contains("emulated-client")) {
                return "the optimising compiler (C2) is off; start Java without -XX:CompilationMode=quick-only and -XX:+NeverActAsServerClassMachine";
            }
            if (jdk < FIRST_GRAAL_WITH_VECTORS && usesGraal(options)) {
                return "the Graal compiler lacks the Vector API before JDK " + FIRST_GRAAL_WITH_VECTORS
                        + "; use a later JDK, or start Java with -XX:-UseJVMCICompiler";
            }
            if (!isOn(options, "UseFMA")) {
                return "this processor has no fused multiply-add (FMA), or it is switched off";
            }
            return number(options, "MaxVectorSize") < 16 ? "this JVM's vectors hold fewer than two doubles" : null;
        } catch (IllegalArgumentException notHotSpot) {
            return "this JVM has no HotSpot optimising compiler (" + notHotSpot.getMessage() + ")";
        }
    }

    private static boolean usesGraal(UnaryOperator<String> options) {
        try {
            return isOn(options, "UseJVMCICompiler");
        } catch (IllegalArgumentException absent) {
            // Most JVMs hide this option as experimental, and it cannot be on while it is hidden.
            return false;
        }
    }

    private static boolean isOn(UnaryOperator<String> options, String name) {
        return Boolean.parseBoolean(options.apply(name));
    }

    private static int number(UnaryOperator<String> options, String name) {
        return Integer.parseInt(options.apply(name));
    }

    /** Initialised on the first fall back, so that the line is logged once. */
    private static final class Fallback {
        static final Loops LOOPS = ScalarLoops.INSTANCE;

        static {
            System.getLogger("org.kernfill")
                    .log(System.Logger.Level.WARNING, "Kernfill is using its slower scalar loops: " + FOUND.obstacle);
        }
    }
}
