package io.multicell.phy.code;

import java.util.Arrays;

/**
 * Layered normalised min-sum. A layer is a row of the base graph, whose Z checks share no bit. For
 * each of its bits v, with belief L_v and the check's last message R_v:
 *
 * <pre>
 * Q_v = L_v − R_v,   R_v = α Π sign(Q_w) min |Q_w| over the other bits w,   L_v = Q_v + R_v
 * </pre>
 *
 * <p>All is in integers, so every processor gives the same result. HotSpot vectorises a loop only if
 * it is short, has no branch, and reads all its arrays at one index. So each column has an array of
 * its own, which is rotated to line up with the checks. One thread uses a decoder, for one word.
 *
 * <p>In those loops {@code x & x >> 31} is min(x, 0). Java 17 vectorises neither {@code Math.min} of integers nor, under the
 * launcher's options, a loop that calls a method of ours. {@code bench/run decoder} shows whether a change keeps them fast.
 */
final class LdpcDecoder {
    /**
     * The belief in a filler bit, and the most that a check sees. A bit has at most 30 checks, so no
     * sum overflows.
     */
    static final int CERTAIN = 1 << 25;

    private final LdpcCode code;
    private final int lifting;

    /** L by column. Entry i of a column belongs to its bit (i + rotation) mod Z. */
    private final int[][] beliefs;

    private final int[] rotations;

    /** R by row, column of that row, and check. */
    private final int[][][] messages;

    // For each check of a layer: the two least |Q|, and in the sign bit the product of the signs.
    private final int[] least;
    private final int[] second;
    private final int[] signs;

    private int[] spare;

    /**
     * Starts from what was received.
     *
     * @param word a value within ±{@link #CERTAIN} for each bit of the message's columns and of at least
     *     the core's parity. Its length tells how many rows are in use.
     */
    LdpcDecoder(LdpcCode code, int[] word) {
        this.code = code;
        lifting = code.lifting();
        beliefs = new int[word.length / lifting][];
        for (int column = 0; column < beliefs.length; column++) {
            beliefs[column] = Arrays.copyOfRange(word, column * lifting, (column + 1) * lifting);
        }
        rotations = new int[beliefs.length];
        messages = new int[beliefs.length - code.messageColumns()][][];
        for (int row = 0; row < messages.length; row++) {
            messages[row] = new int[code.columns(row).length][];
            for (int e = 0; e < messages[row].length; e++) {
                messages[row][e] = new int[lifting];
            }
        }
        least = new int[lifting];
        second = new int[lifting];
        signs = new int[lifting];
        spare = new int[lifting];
    }

    /** Updates every layer once. */
    void iterate() {
        for (int row = 0; row < messages.length; row++) {
            int[] columns = code.columns(row);
            int[] shifts = code.shifts(row);
            Arrays.fill(least, CERTAIN);
            Arrays.fill(second, CERTAIN);
            Arrays.fill(signs, 0);
            for (int e = 0; e < columns.length; e++) {
                gather(rotated(columns[e], shifts[e]), messages[row][e], least, second, signs);
            }
            for (int e = 0; e < columns.length; e++) {
                scatter(beliefs[columns[e]], messages[row][e], least, second, signs);
            }
        }
    }

    /**
     * Whether the signs of the beliefs meet the core's checks. Then they are the start of a codeword,
     * since each other check has a parity bit of its own.
     */
    boolean checksHold() {
        for (int row = 0; row < LdpcCode.CORE_ROWS; row++) {
            int[] columns = code.columns(row);
            int[] shifts = code.shifts(row);
            Arrays.fill(signs, 0);
            for (int e = 0; e < columns.length; e++) {
                multiplySigns(rotated(columns[e], shifts[e]), signs);
            }
            for (int sign : signs) {
                if (sign < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Fills the array with the first bits, and tells whether there is evidence for each of them. */
    boolean decide(byte[] bits) {
        boolean decided = true;
        for (int start = 0; start < bits.length; start += lifting) {
            int[] belief = rotated(start / lifting, 0);
            int count = Math.min(lifting, bits.length - start);
            for (int i = 0; i < count; i++) {
                bits[start + i] = (byte) (belief[i] >>> 31);
                decided &= belief[i] != 0;
            }
        }
        return decided;
    }

    /** A column's beliefs, with that in bit (i + shift) mod Z at i. They hold until the next call. */
    int[] rotated(int column, int shift) {
        int by = shift - rotations[column];
        if (by != 0) {
            by += by < 0 ? lifting : 0;
            int[] before = beliefs[column];
            System.arraycopy(before, by, spare, 0, lifting - by);
            System.arraycopy(before, 0, spare, lifting - by, by);
            beliefs[column] = spare;
            rotations[column] = shift;
            spare = before;
        }
        return beliefs[column];
    }

    /** Turns L into Q, and takes that into each check's least magnitudes and sign. */
    private static void gather(int[] belief, int[] message, int[] least, int[] second, int[] signs) {
        for (int i = 0; i < belief.length; i++) {
            int q = belief[i] - message[i];
            int magnitude = Math.abs(q);
            int leastBefore = least[i];
            belief[i] = q;
            signs[i] ^= q;
            int fall = magnitude - leastBefore;
            fall &= fall >> 31;
            least[i] = leastBefore + fall;
            // The larger of |Q| and the former least, |Q| − fall, competes for the second place.
            int secondBefore = second[i];
            int excess = magnitude - fall - secondBefore;
            second[i] = secondBefore + (excess & excess >> 31);
        }
    }

    /** Makes the new R, with α = 3/4, and turns Q into L. */
    private static void scatter(int[] belief, int[] message, int[] least, int[] second, int[] signs) {
        for (int i = 0; i < belief.length; i++) {
            int q = belief[i];
            // |Q| is either the least, or no less than the second, so this gives the least of the others.
            int excess = Math.abs(q) - second[i];
            int others = least[i] - (excess & excess >> 31);
            int sign = (signs[i] ^ q) >> 31;
            int r = ((others - (others >> 2)) ^ sign) - sign;
            message[i] = r;
            belief[i] = q + r;
        }
    }

    private static void multiplySigns(int[] belief, int[] signs) {
        for (int i = 0; i < belief.length; i++) {
            signs[i] ^= belief[i];
        }
    }
}
