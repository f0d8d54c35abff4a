package org.kernfill.internal.engine.rows;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.kernel.Kernel;

/** Reads the internal facts of the public kernels of some terms. */
public final class Terms {
    /** Java has no way to show a member of an exported class to its own module alone, so this one is private. */
    private static final Field FAMILY = familyField();

    private Terms() {}

    private static Field familyField() {
        try {
            Field field = Kernel.class.getDeclaredField("family");
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException absent) {
            throw new LinkageError("Kernel has no field named family", absent);
        }
    }

    public static KernelFamily family(Kernel kernel) {
        try {
            return (KernelFamily) FAMILY.get(kernel);
        } catch (IllegalAccessException refused) {
            throw new LinkageError("Kernel's family cannot be read", refused);
        }
    }

    public static ContinuousFamily continuousFamily(Kernel kernel) {
        return (ContinuousFamily) family(kernel);
    }

    public static DiscreteFamily discreteFamily(Kernel kernel) {
        return (DiscreteFamily) family(kernel);
    }

    /** The positions of the continuous kernels. */
    public static int[] continuous(List<Kernel> kernels) {
        return positions(kernels, false);
    }

    /** The positions of the discrete kernels. */
    public static int[] discrete(List<Kernel> kernels) {
        return positions(kernels, true);
    }

    private static int[] positions(List<Kernel> kernels, boolean discrete) {
        int[] terms = new int[kernels.size()];
        int count = 0;
        for (int term = 0; term < terms.length; term++) {
            if (kernels.get(term).isDiscrete() == discrete) {
                terms[count++] = term;
            }
        }
        return Arrays.copyOf(terms, count);
    }

    /** Converts a bandwidth between symmetric kernels so that they smooth alike. */
    public static double convert(double bandwidth, Kernel from, Kernel to) {
        return bandwidth
                * (continuousFamily(to).fromGaussian(1, 0)
                        / continuousFamily(from).fromGaussian(1, 0));
    }
}
