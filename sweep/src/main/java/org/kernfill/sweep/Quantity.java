package org.kernfill.sweep;

import java.io.Serializable;
import java.util.Objects;

/** The address of something that a replication recorded. */
record Quantity(String estimator, String name) implements Serializable {
    Quantity {
        Objects.requireNonNull(estimator, "estimator");
        Objects.requireNonNull(name, "quantity");
    }

    @Override
    public String toString() {
        return "'" + name + "' of '" + estimator + "'";
    }
}
