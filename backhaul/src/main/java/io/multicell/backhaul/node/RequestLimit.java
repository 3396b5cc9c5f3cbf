package io.multicell.backhaul.node;

import io.multicell.proto.wire.NodeSettings;

/** How many messages and timers an agent may ask for in one frame. One that goes past it is in a loop. */
public final class RequestLimit {
    private static final int WITHOUT_EXCHANGES = 10_000;

    private RequestLimit() {}

    /** Each exchange adds a message to every peer and a timer, in every subband. */
    public static long of(NodeSettings settings) {
        long subbands = 1L + (Math.max(1, settings.getSubcarriers()) - 1) / Math.max(1, settings.getSubbandWidth());
        return WITHOUT_EXCHANGES + subbands * settings.getCells() * settings.getAgentExchanges();
    }
}
