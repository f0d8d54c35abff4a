package org.kernfill.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** W(x, t) = Π K(x, t): one kernel for each covariate, each with its bandwidth. Any kernels can be mixed. */
public final class ProductKernel {
    private final List<Kernel> kernels;
    private final double[] bandwidths;

    private ProductKernel(List<Kernel> kernels, double[] bandwidths) {
        this.kernels = kernels;
        this.bandwidths = bandwidths;
    }

    /** The kernel of a single covariate; {@link #times} adds more. */
    public static ProductKernel of(Kernel kernel, double bandwidth) {
        return of(List.of(kernel), bandwidth);
    }

    /** The product of these kernels, with one bandwidth for each. */
    public static ProductKernel of(List<Kernel> kernels, double... bandwidths) {
        if (kernels.size() != bandwidths.length) {
            throw new InvalidInputException("got " + bandwidths.length + " bandwidth(s) for " + kernels.size()
                    + " term(s); expected one bandwidth for each term");
        }
        ProductKernel product = new ProductKernel(List.copyOf(kernels), bandwidths.clone());
        for (int term = 0; term < bandwidths.length; term++) {
            product.kernels.get(term).checkBandwidth(product.bandwidths[term]);
        }
        return product;
    }

    /** This product with one more covariate. */
    public ProductKernel times(Kernel kernel, double bandwidth) {
        List<Kernel> more = new ArrayList<>(kernels);
        more.add(kernel);
        double[] widths = Arrays.copyOf(bandwidths, more.size());
        widths[kernels.size()] = bandwidth;
        return of(more, widths);
    }

    /** The kernels, in the order of the covariates. */
    public List<Kernel> kernels() {
        return kernels;
    }

    /** A copy of the bandwidths, in the order of the covariates. */
    public double[] bandwidths() {
        return bandwidths.clone();
    }

    /** The same product with each kernel of order 4 replaced by its parent, so that no weight is negative. */
    public ProductKernel order2() {
        List<Kernel> parents = new ArrayList<>();
        for (Kernel kernel : kernels) {
            parents.add(kernel.order2());
        }
        return of(parents, bandwidths);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProductKernel that
                && kernels.equals(that.kernels)
                && Arrays.equals(bandwidths, that.bandwidths);
    }

    @Override
    public int hashCode() {
        return 31 * kernels.hashCode() + Arrays.hashCode(bandwidths);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" × ");
        for (int term = 0; term < bandwidths.length; term++) {
            text.add(kernels.get(term) + " " + bandwidths[term]);
        }
        return text.toString();
    }
}
