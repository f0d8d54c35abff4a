package org.kernfill.internal.saved;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;

/** The values of a recipe's options as plain values. They are read back through the checks that made them. */
public final class StoredSettings {
    private StoredSettings() {}

    /** Any value of a recipe's public settings. */
    public static Object write(Object value) {
        if (value instanceof Enum<?> constant) {
            return Node.word(constant);
        } else if (value instanceof Kernel kernel) {
            return kernel.toString();
        } else if (value instanceof Bandwidth bandwidth) {
            return writeBandwidth(bandwidth);
        } else if (value instanceof Propensity propensity) {
            return writePropensity(propensity);
        } else if (value instanceof Integration integration) {
            return writeIntegration(integration);
        } else if (value instanceof List<?> list) {
            return list.stream().map(StoredSettings::write).toList();
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> stored = new LinkedHashMap<>();
            map.forEach((name, item) -> stored.put(name, write(item)));
            return stored;
        }
        return value;
    }

    public static Kernel readKernel(Node stored) {
        return Kernel.named(stored.text());
    }

    private static Map<String, Object> writeBandwidth(Bandwidth bandwidth) {
        Map<String, Object> ranges = new LinkedHashMap<>();
        bandwidth.ranges().forEach((term, range) -> ranges.put(term, new double[] {range.get(0), range.get(1)}));
        Map<String, Object> stored =
                Node.map("method", Node.word(bandwidth.method()), "nearest", bandwidth.isNearest());
        stored.putAll(Node.map("candidates", bandwidth.candidates(), "ranges", ranges, "tied", bandwidth.tied()));
        bandwidth.neighbours().ifPresent(count -> stored.put("neighbours", count));
        return stored;
    }

    public static Bandwidth readBandwidth(Node stored) {
        double[][] candidates =
                stored.get("candidates").list().stream().map(Node::numbers).toArray(double[][]::new);
        Bandwidth bandwidth =
                switch (stored.get("method").constant(Bandwidth.Method.class)) {
                    case GIVEN -> {
                        if (candidates.length != 1) {
                            throw stored.get("candidates").wrong("one set of bandwidths");
                        }
                        yield Bandwidth.of(candidates[0]);
                    }
                    case SEARCH ->
                        stored.get("nearest").flag()
                                ? stored.find("neighbours")
                                        .map(Node::integer)
                                        .map(Bandwidth::nearest)
                                        .orElseGet(Bandwidth::nearest)
                                : Bandwidth.search();
                    case GRID -> Bandwidth.grid(candidates);
                    case RULE -> Bandwidth.rule();
                    case PLUG_IN -> Bandwidth.plugIn();
                    case ADAPTIVE -> Bandwidth.adaptive();
                };
        for (Map.Entry<String, Node> range : stored.get("ranges").entries().entrySet()) {
            double[] ends = range.getValue().numbers(2);
            bandwidth = bandwidth.withRange(range.getKey(), ends[0], ends[1]);
        }
        for (Node terms : stored.get("tied").list()) {
            bandwidth = bandwidth.withTied(terms.texts().toArray(String[]::new));
        }
        return bandwidth;
    }

    private static Map<String, Object> writePropensity(Propensity propensity) {
        Map<String, Object> stored = Node.map("method", Node.word(propensity.method()));
        propensity.bandwidths().ifPresent(bandwidths -> stored.put("bandwidths", bandwidths));
        propensity.column().ifPresent(column -> stored.put("column", column));
        propensity.values().ifPresent(values -> stored.put("values", values));
        propensity.floor().ifPresent(floor -> stored.put("floor", floor));
        return stored;
    }

    public static Propensity readPropensity(Node stored) {
        Propensity source =
                switch (stored.get("method").constant(Propensity.Method.class)) {
                    case NONE -> Propensity.none();
                    case KERNEL ->
                        stored.find("bandwidths")
                                .map(Node::numbers)
                                .map(Propensity::kernel)
                                .orElseGet(Propensity::kernel);
                    case LOGISTIC -> Propensity.logistic();
                    case GIVEN ->
                        stored.find("column")
                                .map(column -> Propensity.given(column.text()))
                                .orElseGet(() ->
                                        Propensity.given(stored.get("values").numbers()));
                };
        return stored.find("floor").map(Node::number).map(source::withFloor).orElse(source);
    }

    private static Map<String, Object> writeIntegration(Integration integration) {
        Map<String, Object> measures = new LinkedHashMap<>();
        for (String term : integration.terms()) {
            Map<String, Object> measure = new LinkedHashMap<>();
            integration.range(term).ifPresent(range -> measure.put("range", range));
            integration.points(term).ifPresent(points -> measure.put("points", points));
            integration.masses(term).ifPresent(masses -> measure.put("masses", masses));
            measures.put(term, measure);
        }
        Map<String, Object> stored = Node.map("sample", integration.isSample(), "measures", measures);
        integration.nodes().ifPresent(nodes -> stored.put("nodes", nodes));
        return stored;
    }

    public static Integration readIntegration(Node stored) {
        Integration plain = stored.get("sample").flag() ? Integration.sample() : Integration.uniform();
        Integration integration =
                stored.find("nodes").map(Node::integer).map(plain::withNodes).orElse(plain);
        for (Map.Entry<String, Node> entry : stored.get("measures").entries().entrySet()) {
            Node measure = entry.getValue();
            if (measure.find("range").isPresent()) {
                double[] ends = measure.get("range").numbers(2);
                integration = integration.withRange(entry.getKey(), ends[0], ends[1]);
            } else {
                integration = integration.withMasses(
                        entry.getKey(),
                        measure.get("points").numbers(),
                        measure.get("masses").numbers());
            }
        }
        return integration;
    }
}
