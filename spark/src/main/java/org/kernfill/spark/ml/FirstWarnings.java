package org.kernfill.spark.ml;

import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.spark.util.AccumulatorV2;
import org.kernfill.Warning;

/** Brings one warning of each kind from the executors to the driver. Its size is bounded, however many tasks run. */
final class FirstWarnings extends AccumulatorV2<Warning, List<Warning>> {
    private static final long serialVersionUID = 1;

    private final ConcurrentSkipListMap<Warning.Code, String> texts = new ConcurrentSkipListMap<>();

    @Override
    public void add(Warning warning) {
        texts.putIfAbsent(warning.code(), warning.text());
    }

    @Override
    public void merge(AccumulatorV2<Warning, List<Warning>> other) {
        other.value().forEach(this::add);
    }

    @Override
    public List<Warning> value() {
        return texts.entrySet().stream()
                .map(entry -> entry.getKey().warning(entry.getValue()))
                .toList();
    }

    @Override
    public boolean isZero() {
        return texts.isEmpty();
    }

    @Override
    public FirstWarnings copy() {
        FirstWarnings copy = new FirstWarnings();
        copy.merge(this);
        return copy;
    }

    @Override
    public void reset() {
        texts.clear();
    }
}
