package io.multicell.scheme;

import org.jspecify.annotations.Nullable;

/** One base station's part of an {@link AgentScheme}. It is called by one thread at a time. */
public interface Agent {
    /**
     * Starts the {@linkplain AgentScheme#exchanges exchanges} about a frame, one {@linkplain AgentContext#leadS lead} before
     * it, with the estimates of now. It is called for each subband, in order, and only if the scheme has exchanges.
     *
     * <p>Under a lead of a frame or more, several frames are measured before the first of them is sent, so keep state by
     * {@link AgentInput#frame}. An agent that has just restarted is asked for frames that it never measured.
     */
    default void onMeasure(AgentInput p) {
        throw new UnsupportedOperationException("a scheme with exchanges needs an agent with onMeasure(AgentInput)");
    }

    /**
     * Finds the beams for the frame that starts now. It is called for each subband, in order. What it sends arrives only
     * after every base station has transmitted.
     *
     * @return w as {@code [user][2M]}, zero for foreign users, or null to fall back. If the scheme {@linkplain
     *     AgentScheme#takesSymbols takes symbols}, x as {@code [period][2M]}.
     */
    double @Nullable [][] onFrame(AgentInput p);

    default void onMessage(int sender, byte[] data) {}

    /**
     * The same, for an agent that must tell a newer message from an older one or a duplicate.
     *
     * @param sentS the sender's {@link AgentContext#nowS}, which travels in the header and is no payload
     */
    default void onMessage(int sender, byte[] data, double sentS) {
        onMessage(sender, data);
    }

    /**
     * The same, for an agent that works on several frames at once.
     *
     * @param sentFrame the frame of the call that led to the message, through any replies and timers, or the frame in which
     *     it was sent if that is later. It is no payload either.
     */
    default void onMessage(int sender, byte[] data, double sentS, int sentFrame) {
        onMessage(sender, data, sentS);
    }

    default void onTimer(long tag) {}

    /** The drop is over or the base station has crashed, and no call follows. */
    default void close() {}
}
