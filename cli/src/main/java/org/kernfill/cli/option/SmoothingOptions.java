package org.kernfill.cli.option;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.option.Values.Assignment;
import org.kernfill.estimator.Estimator;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import picocli.CommandLine.Option;

/** The kernels, bandwidths and row weights, which every estimator takes. */
public final class SmoothingOptions {
    private static final List<String> SELECTORS = List.of("search", "rule", "plug-in", "adaptive", "nearest");

    @Option(
            names = "--kernel",
            paramLabel = "K[,K...]",
            completionCandidates = KernelNames.class,
            description = "One kernel for all continuous terms, one for each in order, or TERM=K. The default is"
                    + " gaussian. The kernels are ${COMPLETION-CANDIDATES}."
                    + " 'gamma-cls(0.1)' sets that kernel's epsilon.")
    List<String> kernels = new ArrayList<>();

    @Option(
            names = "--bandwidth",
            paramLabel = "B",
            completionCandidates = Selectors.class,
            description = "Numbers, one for each term in order, discrete terms too; or TERM=value, with the rest"
                    + " searched; or search (the default), rule, plug-in, adaptive, nearest or nearest=K.")
    List<String> bandwidths = new ArrayList<>();

    @Option(names = "--weights", paramLabel = "COLUMN", description = "Row weights.")
    @Nullable
    String weights;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "The error allowed in each sum, relative to its own size: from 1e-10, the default, to 1e-3.")
    @Nullable
    Double tolerance;

    public @Nullable Double tolerance() {
        return tolerance;
    }

    /** The estimator with these options. */
    public <E extends Estimator<E, ?>> E applyTo(E estimator, Predicate<String> isColumn) {
        E configured = withKernels(estimator);
        if (!bandwidths.isEmpty()) {
            configured = configured.withBandwidth(bandwidth(isColumn));
        }
        return weights == null ? configured : configured.withWeights(weights);
    }

    /** The name of the column of row weights. */
    public Optional<String> weights() {
        return Optional.ofNullable(weights);
    }

    /** How the bandwidths are chosen: "given", or the name of a selector. */
    public String selector() {
        for (Assignment item : bandwidthItems()) {
            if (item.term().isEmpty()) {
                String word = item.value().toLowerCase(Locale.ROOT);
                return SELECTORS.contains(word) ? word : "given";
            }
        }
        return "search";
    }

    private <E extends Estimator<E, ?>> E withKernels(E estimator) {
        E configured = estimator;
        List<Kernel> inOrder = new ArrayList<>();
        List<Assignment> items = Values.assignments(kernels);
        for (Assignment item : items) {
            if (item.term().isEmpty()) {
                inOrder.add(Kernel.named(item.value()));
            }
        }
        if (!inOrder.isEmpty()) {
            configured = configured.withKernel(inOrder.toArray(new Kernel[0]));
        }
        for (Assignment item : items) {
            if (!item.term().isEmpty()) {
                configured = configured.withKernel(item.term(), Kernel.named(item.value()));
            }
        }
        return configured;
    }

    private Bandwidth bandwidth(Predicate<String> isColumn) {
        List<Assignment> items = new ArrayList<>(bandwidthItems());
        // A column named nearest keeps the meaning of TERM=value.
        Optional<Assignment> neighbours = items.stream()
                .filter(item -> item.term().equalsIgnoreCase("nearest") && !isColumn.test(item.term()))
                .findFirst();
        neighbours.ifPresent(items::remove);
        String selector = neighbours.isPresent() ? "nearest" : selector();
        if (selector.equals("given")) {
            double[] values = new double[items.size()];
            for (int i = 0; i < values.length; i++) {
                if (!items.get(i).term().isEmpty()) {
                    throw new InvalidInputException("--bandwidth mixes bare numbers with TERM=value; use one form.");
                }
                values[i] = givenValue(items.get(i).value());
            }
            return Bandwidth.of(values);
        }
        Bandwidth bandwidth =
                switch (selector) {
                    case "rule" -> Bandwidth.rule();
                    case "plug-in" -> Bandwidth.plugIn();
                    case "adaptive" -> Bandwidth.adaptive();
                    case "nearest" ->
                        neighbours
                                .map(item -> Bandwidth.nearest(count(item.value())))
                                .orElseGet(Bandwidth::nearest);
                    default -> Bandwidth.search();
                };
        for (Assignment item : items) {
            if (!item.term().isEmpty()) {
                bandwidth = bandwidth.withFixed(item.term(), Values.number("--bandwidth", item.value()));
            } else if (!item.value().equalsIgnoreCase(selector)) {
                throw new InvalidInputException("--bandwidth has both " + selector + " and " + item.value()
                        + "; keep one, or fix a term with TERM=value.");
            }
        }
        return bandwidth;
    }

    /** The brackets of a JSON array are allowed, so that the output's bandwidths can be pasted back. */
    private List<Assignment> bandwidthItems() {
        List<String> bare = new ArrayList<>();
        for (String value : bandwidths) {
            bare.add(value.startsWith("[") && value.endsWith("]") ? value.substring(1, value.length() - 1) : value);
        }
        return Values.assignments(bare);
    }

    private static int count(String text) {
        double count = Values.number("--bandwidth", text);
        if (count != (int) count) {
            throw new InvalidInputException(
                    "--bandwidth has nearest=" + text + "; expected a whole number of neighbours.");
        }
        return (int) count;
    }

    private static double givenValue(String text) {
        try {
            return Values.number("--bandwidth", text);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--bandwidth has '" + text + "'; expected positive numbers, one for each"
                    + " term, or TERM=value, or one of " + String.join(", ", SELECTORS) + ".");
        }
    }

    static final class KernelNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Kernel.names().iterator();
        }
    }

    static final class Selectors implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SELECTORS.iterator();
        }
    }
}
