package io.multicell.emulator.air;

/** The true channel from one base station to one user, through one drop. Vectors are interleaved. */
interface RadioLink {
    /** h(T − age), where T is the frame's start. */
    double[] channel(int frame, long ageNs);

    /** μ */
    double[] mean();

    /** v */
    double variance();

    /** ρ as {re, im}: E[(h(T) − μ) conj(h(T − age) − μ)] / v */
    double[] correlation(long ageNs);
}
