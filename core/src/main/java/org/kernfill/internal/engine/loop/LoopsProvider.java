package org.kernfill.internal.engine.loop;

/** The service through which the vector loops are found. A provider loads even where the Vector API is absent. */
public interface LoopsProvider {
    /** Creates the loops; call this only once the Vector API is known to be there. */
    Loops create();
}
