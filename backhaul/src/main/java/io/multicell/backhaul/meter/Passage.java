package io.multicell.backhaul.meter;

import io.multicell.proto.wire.Fate;
import java.util.OptionalLong;

/**
 * What became of one copy of a message.
 *
 * @param arrivedNs empty if it never arrived
 * @param fate unspecified if it was still in flight at the end
 */
public record Passage(Dispatch message, OptionalLong arrivedNs, Fate fate) {}
