package io.multicell.proto.codec;

/** The ways to put a channel estimate on a link. */
public enum CsiFormat {
    /** Block floating point, with so many bits for each real number. */
    SCALAR,
    /** An index of so many bits into a random codebook. */
    CODEBOOK,
    /** 64-bit floats. */
    EXACT
}
