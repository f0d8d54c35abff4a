package org.kernfill.internal.smoothing.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.InvalidInputException;
import org.kernfill.kernel.Kernel;

/** A recipe's kernels for its continuous terms: one for all or one each, then any named by term. Immutable. */
public final class KernelChoice {
    /** The Gaussian kernel for every continuous term. */
    public static final KernelChoice DEFAULT = new KernelChoice(List.of(Kernel.gaussian()), Map.of());

    private final List<Kernel> inOrder;
    private final Map<String, Kernel> byTerm;

    private KernelChoice(List<Kernel> inOrder, Map<String, Kernel> byTerm) {
        this.inOrder = inOrder;
        this.byTerm = byTerm;
    }

    /** One kernel for all continuous terms, or one each in formula order. */
    public KernelChoice with(Kernel... kernels) {
        if (kernels.length == 0) {
            throw new InvalidInputException("No kernel was given; give one for all continuous terms, or one for each.");
        }
        for (Kernel kernel : kernels) {
            requireContinuous(kernel);
        }
        return new KernelChoice(List.of(kernels), byTerm);
    }

    public KernelChoice with(String term, Kernel kernel) {
        requireContinuous(kernel);
        Map<String, Kernel> named = new LinkedHashMap<>(byTerm);
        named.remove(term);
        named.put(term, kernel);
        return new KernelChoice(inOrder, named);
    }

    public List<Kernel> inOrder() {
        return inOrder;
    }

    public Map<String, Kernel> byTerm() {
        return Collections.unmodifiableMap(byTerm);
    }

    /** A kernel for every term, given the sample's own: its discrete kernels stay and the others are replaced. */
    public List<Kernel> assign(List<String> terms, List<Kernel> defaults) {
        List<String> continuous = new ArrayList<>();
        for (int term = 0; term < terms.size(); term++) {
            if (!defaults.get(term).isDiscrete()) {
                continuous.add(terms.get(term));
            }
        }
        if (inOrder.size() != 1 && inOrder.size() != continuous.size()) {
            throw new InvalidInputException("There are " + inOrder.size() + " kernels for " + continuous.size()
                    + (continuous.size() == 1 ? " continuous term" : " continuous terms")
                    + (continuous.isEmpty() ? "" : " (" + Words.list(continuous) + ")")
                    + "; give one kernel for all, or one for each.");
        }
        List<Kernel> kernels = new ArrayList<>();
        int next = 0;
        for (Kernel kernel : defaults) {
            kernels.add(kernel.isDiscrete() ? kernel : inOrder.get(inOrder.size() == 1 ? 0 : next++));
        }
        for (Map.Entry<String, Kernel> named : byTerm.entrySet()) {
            int term = TermNames.indexOf(terms, named.getKey());
            if (kernels.get(term).isDiscrete()) {
                throw new InvalidInputException("The term " + Words.quote(terms.get(term))
                        + " is discrete and cannot take the " + named.getValue().name()
                        + " kernel; name kernels for continuous terms only.");
            }
            kernels.set(term, named.getValue());
        }
        return List.copyOf(kernels);
    }

    private static void requireContinuous(Kernel kernel) {
        if (kernel.isDiscrete()) {
            throw new InvalidInputException("The " + kernel.name() + " kernel is discrete and comes from the formula;"
                    + " write factor(column) or ordered(column) there.");
        }
    }
}
