package org.kernfill.bench.peers;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A peer whose place the user gives in an option.
 *
 * @param wanted what the option must name, in words
 */
record GivenPeer(String option, String wanted, @Nullable Path place, Predicate<Path> isThere) implements Peer {
    /** The path is absolute, since peers run in the folder of the drivers. */
    @Override
    public Optional<String> find() {
        return Optional.ofNullable(place)
                .filter(isThere)
                .map(path -> path.toAbsolutePath().toString());
    }

    @Override
    public String whyAbsent() {
        return "give " + option + " " + wanted + (place == null ? "" : ", which " + place + " is not");
    }
}
