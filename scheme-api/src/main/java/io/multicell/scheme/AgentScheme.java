package io.multicell.scheme;

import java.util.Map;

/** A scheme with no coordinator: each base station runs an {@link Agent}, and the agents exchange messages. */
public interface AgentScheme extends Scheme {
    /** Makes one base station's agent, once for each drop and again after a crash. */
    Agent create(AgentContext node);

    /**
     * Whether the agents start early, by 20 frames plus four times the longest delay between two base stations. Those frames
     * are not scored, and their messages count as one-off. The scenario's {@code warm_up} overrides it.
     */
    default boolean warmUp() {
        return false;
    }

    /**
     * How many times in a row the agents exchange messages about a frame before it is sent, from 0 to 1,000. Above 0,
     * {@link Agent#onMeasure} is called one lead before each frame, and {@code lead: auto} leaves time for so many.
     *
     * @param options as {@link #checkOptions} accepted them
     */
    default int exchanges(Map<String, Object> options) {
        return 0;
    }

    /** The most bytes that an agent sends to one peer in one exchange, over all subbands, up to 16 MiB. It sizes {@code lead: auto}. */
    default int messageBytes(ClusterShape cluster) {
        return 1500;
    }

    /** Whether each agent is given its own users' symbols, and returns what to transmit in each period instead of beams. */
    default boolean takesSymbols() {
        return false;
    }

    /** As {@link SymbolPrecoder#takesQam}, for a scheme that takes symbols. Beams carry any modulation. */
    default boolean takesQam() {
        return false;
    }
}
