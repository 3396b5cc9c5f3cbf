package io.multicell.scheme;

/** A scheme with no coordinator: each base station runs an {@link Agent}, and the agents exchange messages. */
public interface AgentScheme extends Scheme {
    /** Makes one base station's agent, once for each drop and again after a crash. */
    Agent create(AgentContext node);

    /**
     * Whether the agents start early, by 20 frames plus four times the longest delay between two base stations. Those frames
     * are not scored, and their messages count as one-off.
     */
    default boolean warmUp() {
        return false;
    }
}
