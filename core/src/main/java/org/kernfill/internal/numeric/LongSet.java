package org.kernfill.internal.numeric;

/** A set of well-mixed 64-bit hashes, without boxing. Any number of threads may read one that is finished. */
public final class LongSet {
    private long[] slots = new long[16];
    private int size;

    /** The hash of a value that follows others whose hash is given. */
    public static long mix(long hash, double value) {
        // Adding zero turns −0 into 0.
        long bits = (hash ^ Double.doubleToLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
        return (bits ^ (bits >>> 32)) + 1;
    }

    /** Returns whether the hash is new. */
    public boolean add(long hash) {
        int slot = slot(hash | 1);
        if (slots[slot] != 0) {
            return false;
        }
        slots[slot] = hash | 1;
        if (++size > slots.length / 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long held : old) {
                slots[slot(held)] = held;
            }
        }
        return true;
    }

    public boolean contains(long hash) {
        return slots[slot(hash | 1)] != 0;
    }

    public int size() {
        return size;
    }

    /** Stored hashes are odd, so that 0 marks a free slot. */
    private int slot(long stored) {
        int slot = (int) (stored >>> 1) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != stored) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
