package io.multicell.phy.code;

import java.util.Arrays;

/**
 * Which bits of a codeword are sent, and in what order: TS 38.212 §5.4.2, at redundancy version 0
 * and with no limit on the buffer.
 *
 * @param messageBits K′, a code block's bits without the filler bits
 * @param sentBits E, a multiple of the bits of a symbol
 */
record RateMatching(LdpcCode code, int messageBits, int sentBits, int bitsPerSymbol) {
    /** The rows whose parity is sent, and at least the core. The others tell a decoder nothing. */
    int rows() {
        int lifting = code.lifting();
        int parityBits = sentBits - sentMessageBits();
        int rows = (parityBits + lifting - 1) / lifting;
        return Math.max(LdpcCode.CORE_ROWS, Math.min(code.rows(), rows));
    }

    /** Writes the E bits to send from {@code start} on. */
    void select(byte[] word, byte[] sent, int start) {
        int[] positions = positions();
        for (int i = 0; i < sentBits; i++) {
            sent[start + i] = word[positions[i]];
        }
    }

    /**
     * The decoder's input for each bit of the codeword: the sum over its repeats, 0 if it was not sent,
     * and certainty for a filler bit.
     *
     * @param received E values within ±{@link FixedPoint#LIMIT}
     */
    int[] recover(int[] received) {
        int[] word = new int[(code.messageColumns() + rows()) * code.lifting()];
        int[] positions = positions();
        for (int i = 0; i < sentBits; i++) {
            int sum = word[positions[i]] + received[i];
            word[positions[i]] = Math.max(-FixedPoint.LIMIT, Math.min(FixedPoint.LIMIT, sum));
        }
        Arrays.fill(word, messageBits, code.messageColumns() * code.lifting(), LdpcDecoder.CERTAIN);
        return word;
    }

    /** For each bit that is sent, its place in the codeword. */
    private int[] positions() {
        // §5.4.2.1 goes round a buffer without the first 2Z bits, and passes over the filler bits.
        int punctured = 2 * code.lifting();
        int message = sentMessageBits();
        int firstParity = code.messageColumns() * code.lifting();
        int buffer = message + code.length() - firstParity;
        int[] positions = new int[sentBits];
        int next = 0;
        // §5.4.2.2 gives the first E/Q bits to each symbol's first bit, the next to its second, and so on.
        for (int bit = 0; bit < bitsPerSymbol; bit++) {
            for (int i = bit; i < sentBits; i += bitsPerSymbol) {
                positions[i] = next < message ? punctured + next : firstParity + next - message;
                next = next + 1 == buffer ? 0 : next + 1;
            }
        }
        return positions;
    }

    private int sentMessageBits() {
        return messageBits - 2 * code.lifting();
    }
}
