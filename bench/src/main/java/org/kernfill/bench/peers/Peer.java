package org.kernfill.bench.peers;

import java.util.Optional;

/** The other side of a comparison, which may not be installed. */
interface Peer {
    /** Where the peer is, if it is there. */
    Optional<String> find() throws InterruptedException;

    /** What to tell the user when it is not. */
    String whyAbsent();
}
