package org.kernfill.sweep.internal.replication;

import java.io.Serializable;
import java.util.Objects;

/** Names something that a replication recorded, by its estimator and its own name. */
public record Quantity(String estimator, String name) implements Serializable {
    public Quantity {
        Objects.requireNonNull(estimator, "estimator");
        Objects.requireNonNull(name, "quantity");
    }

    @Override
    public String toString() {
        return "'" + name + "' of '" + estimator + "'";
    }
}
