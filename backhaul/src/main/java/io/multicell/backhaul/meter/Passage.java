package io.multicell.backhaul.meter;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.proto.wire.Fate;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What became of one copy of a message.
 *
 * @param arrivedNs empty if it never arrived
 * @param fate unspecified if it was still in flight at the end
 * @param droppedAt the shared link that dropped it, if one did
 */
public record Passage(
        Dispatch message,
        OptionalLong arrivedNs,
        Fate fate,
        @Nullable BorderSide droppedAt) {
    public Passage(Dispatch message, OptionalLong arrivedNs, Fate fate) {
        this(message, arrivedNs, fate, null);
    }
}
