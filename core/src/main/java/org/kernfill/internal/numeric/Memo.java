package org.kernfill.internal.numeric;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the few costly values that were last asked for. Thread-safe; a value is made while the lock is held. */
public final class Memo<K, V> {
    private final int capacity;
    private final Map<K, V> known = new LinkedHashMap<>(8, 0.75f, true);

    public Memo(int capacity) {
        this.capacity = capacity;
    }

    public synchronized V get(K key, Supplier<? extends V> maker) {
        V value = known.get(key);
        if (value == null) {
            if (known.size() >= capacity) {
                known.remove(known.keySet().iterator().next());
            }
            value = maker.get();
            known.put(key, value);
        }
        return value;
    }
}
