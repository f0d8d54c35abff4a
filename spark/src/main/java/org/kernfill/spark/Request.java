package org.kernfill.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Sweep;

/**
 * A sweep in a form that can be sent: the study, and the options to apply to it on arrival. The seed and the back end
 * are kept apart from the other options because a checkpoint depends on them.
 */
record Request(PortableStudy study, long seed, Backend backend, List<Option> options) implements Serializable {
    interface Option extends UnaryOperator<Sweep>, Serializable {}

    static Request of(Study study) {
        return new Request(PortableStudy.of(study), 1, Backend.AUTO, List.of());
    }

    Request withSeed(long other) {
        return new Request(study, other, backend, options);
    }

    Request withBackend(Backend other) {
        return new Request(study, seed, other, options).checked();
    }

    Request with(Option option) {
        List<Option> more = new ArrayList<>(options);
        more.add(option);
        return new Request(study, seed, backend, List.copyOf(more)).checked();
    }

    /** Applies the options here as well, so that a bad one is refused before any task starts. */
    private Request checked() {
        sweep();
        return this;
    }

    /** The vector width that the sweep gets in this process. */
    int lanes() {
        try (Engine engine = Engine.builder().threads(1).backend(backend).build()) {
            return engine.lanes();
        }
    }

    Sweep sweep() {
        Sweep sweep = Sweep.of(study.study()).withSeed(seed).withBackend(backend);
        for (Option option : options) {
            sweep = option.apply(sweep);
        }
        return sweep;
    }
}
