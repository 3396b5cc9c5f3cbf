package io.multicell.engine.coding;

import java.util.OptionalInt;

/**
 * What became of one user's transport block in a frame.
 *
 * @param bits its size, without any CRC
 * @param mcs the index of its modulation and coding scheme; empty under {@code radio.code_rate}
 * @param decoded whether the decoder gave back what was sent
 */
public record BlockOutcome(int bits, OptionalInt mcs, boolean decoded) {
    public int deliveredBits() {
        return decoded ? bits : 0;
    }
}
