package org.kernfill.io.internal.source;

/** Bounds far above real use, which turn a wrong or damaged file into a quick refusal. */
public final class Limits {
    public static final int CELL_BYTES = 1_000_000;
    public static final int ROW_BYTES = 16_000_000;
    public static final int COLUMNS = 20_000;
    public static final int LINES = 1_000_000_000;
    public static final int LEVELS = 100_000;
    static final long UNPACKED_BYTES = 2_000_000_000;

    /** Up to this size a packed file may unpack by any ratio. */
    static final long FREELY_UNPACKED_BYTES = 64_000_000;

    static final int UNPACKED_RATIO = 200;

    private Limits() {}

    public static void checkUnpacked(long unpacked, long packed) {
        if (unpacked > UNPACKED_BYTES) {
            throw new BadFile("it unpacks to more than the limit of 2 GB; unpack it first, or save it as plain CSV");
        }
        if (unpacked > FREELY_UNPACKED_BYTES && unpacked / UNPACKED_RATIO > packed) {
            throw new BadFile("it unpacks to more than the limit of 64 MB and " + UNPACKED_RATIO
                    + " times its own size; if the file really is that large, unpack it first or save it as plain CSV");
        }
    }
}
