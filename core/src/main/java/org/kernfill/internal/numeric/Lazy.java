package org.kernfill.internal.numeric;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A costly result, computed on first request and kept. No lock is held meanwhile, so a pool's workers cannot block one
 * another; threads that race compute the same bits.
 */
public final class Lazy<T> {
    private final Supplier<T> source;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    /** As {@link #get}, for a result so large that racing threads should wait for one of them instead. */
    public T getOnce() {
        T known = value;
        if (known != null) {
            return known;
        }
        synchronized (this) {
            return get();
        }
    }

    public boolean isKnown() {
        return value != null;
    }

    public T get() {
        T known = value;
        if (known == null) {
            known = source.get();
            value = known;
        }
        return known;
    }
}
