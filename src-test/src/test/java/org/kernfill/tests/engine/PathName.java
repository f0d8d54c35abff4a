package org.kernfill.tests.engine;

import java.util.Locale;

/** The planner's paths, by the names that they are forced by. */
enum PathName {
    DENSE,
    SYMMETRIC,
    WINDOWS,
    TREE,
    PANELS,
    PROXIES,
    GRID,
    FACTOR,
    LATTICE,
    TIES,
    SHARED_BANDWIDTH;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
