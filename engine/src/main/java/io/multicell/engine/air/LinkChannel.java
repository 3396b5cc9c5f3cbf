package io.multicell.engine.air;

/**
 * The true channel from one base station to one user, through one drop. It is a pure function of time, so any thread may
 * ask in any order. Vectors are interleaved, and the channels returned belong to the caller.
 */
interface LinkChannel {
    /** Each subband's mean of h(T − age), end to end. T is the frame's start. */
    double[] channel(int frame, long ageNs);

    /** The channel of the frame's start, held through the frame, in one of the {@link Slices}. */
    ChannelGrid heldGrid(int frame, int slice);

    /** The same, where each symbol period has the channel of its middle. */
    ChannelGrid movingGrid(int frame, int slice);

    /** μ */
    double[] mean();

    /** v */
    double variance();

    /** c, for each of {@link io.multicell.phy.Subbands#distinctWidths}. */
    double[] coherence();

    /** ρ as {re, im}: E[(h − μ) conj(h(T − age) − μ)] / v, where h is the channel that a symbol is sent over */
    double[] correlation(long ageNs);
}
