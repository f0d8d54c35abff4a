package org.kernfill.internal.engine.run;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends mutable workspaces to threads for the length of one call. Unlike a thread-local, it holds a few however many
 * threads come and go, and they are collected with their owner. Nothing blocks: a thread that finds none makes one.
 */
public final class Workspaces<T> {
    /** Slots lie a cache line apart, so that threads do not slow each other. */
    private static final int STRIDE = 16;

    private final int count = 2 * Runtime.getRuntime().availableProcessors();
    private final AtomicReferenceArray<@Nullable T> slots = new AtomicReferenceArray<>(count * STRIDE);
    private final Supplier<? extends T> maker;

    public Workspaces(Supplier<? extends T> maker) {
        this.maker = maker;
    }

    /** A workspace that no other thread has until it is given back. */
    public T take() {
        for (int i = 0, first = Thread.currentThread().hashCode(); i < count; i++) {
            int slot = Math.floorMod(first + i, count) * STRIDE;
            T free = slots.get(slot);
            if (free != null && slots.compareAndSet(slot, free, null)) {
                return free;
            }
        }
        return maker.get();
    }

    public void giveBack(T workspace) {
        for (int i = 0, first = Thread.currentThread().hashCode(); i < count; i++) {
            if (slots.compareAndSet(Math.floorMod(first + i, count) * STRIDE, null, workspace)) {
                return;
            }
        }
    }
}
