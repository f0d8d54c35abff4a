package org.kernfill.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.sweep.Sweep;

/** A sweep in a form that can be sent: the study, and the options to apply to it on arrival. */
record Request(PortableStudy study, List<Option> options) implements Serializable {
    interface Option extends UnaryOperator<Sweep>, Serializable {}

    /** Applies the options here as well, so that a bad one is refused before any task starts. */
    Request with(Option option) {
        List<Option> more = new ArrayList<>(options);
        more.add(option);
        Request request = new Request(study, List.copyOf(more));
        request.sweep();
        return request;
    }

    Sweep sweep() {
        Sweep sweep = Sweep.of(study.study());
        for (Option option : options) {
            sweep = option.apply(sweep);
        }
        return sweep;
    }
}
