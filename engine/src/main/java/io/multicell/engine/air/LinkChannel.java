package io.multicell.engine.air;

/**
 * The true channel from one base station to one user, through one drop. It is a pure function of time, so any thread may
 * ask in any order. Vectors are interleaved, and the channels returned belong to the caller.
 */
interface LinkChannel {
    /** h(T − age), where T is the frame's start. */
    double[] channel(int frame, long ageNs);

    /** h at the middle of each of the frame's symbol periods. */
    double[][] periods(int frame);

    /** μ */
    double[] mean();

    /** v */
    double variance();

    /** ρ as {re, im}: E[(h − μ) conj(h(T − age) − μ)] / v, where h is the channel that a symbol is sent over */
    double[] correlation(long ageNs);
}
