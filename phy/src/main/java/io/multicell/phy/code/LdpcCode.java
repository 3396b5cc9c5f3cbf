package io.multicell.phy.code;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A base graph lifted by Z, and its encoder: TS 38.212 §5.3.2. Check {@code row × Z + i} touches bit
 * {@code column × Z + (i + shift) mod Z} for each of the row's columns. It is immutable.
 */
final class LdpcCode {
    /**
     * The first rows tie the message to as many columns of parity. Each later row adds a column that
     * no other row touches.
     */
    static final int CORE_ROWS = 4;

    private record Key(BaseGraph graph, int lifting) {}

    /** There are 102 codes at most. */
    private static final Map<Key, LdpcCode> CODES = new ConcurrentHashMap<>();

    private final BaseGraph graph;
    private final int lifting;
    private final int[][] shifts;

    private LdpcCode(Key key) {
        graph = key.graph();
        lifting = key.lifting();
        int set = BaseGraph.setOf(lifting);
        shifts = new int[graph.rows()][];
        for (int row = 0; row < shifts.length; row++) {
            shifts[row] = Arrays.stream(graph.shifts(row, set))
                    .map(v -> v % key.lifting())
                    .toArray();
        }
    }

    static LdpcCode of(BaseGraph graph, int lifting) {
        return CODES.computeIfAbsent(new Key(graph, lifting), LdpcCode::new);
    }

    int lifting() {
        return lifting;
    }

    int messageColumns() {
        return graph.messageColumns();
    }

    int rows() {
        return shifts.length;
    }

    /** The bits of a whole codeword, with the first 2Z, which are never sent. */
    int length() {
        return (messageColumns() + rows()) * lifting;
    }

    /** A row's columns, in rising order. The caller must not change them. */
    int[] columns(int row) {
        return graph.columns(row);
    }

    /** The shift of each of a row's columns, below Z. The caller must not change them. */
    int[] shifts(int row) {
        return shifts[row];
    }

    /**
     * The message, zeros as filler bits, and the parity bits w for which H [c w]ᵀ = 0.
     *
     * @param rows how many columns of parity to compute, at least {@link #CORE_ROWS}
     */
    byte[] encode(byte[] message, int rows) {
        int first = messageColumns();
        byte[] word = Arrays.copyOf(message, (first + rows) * lifting);
        long[][] packed = new long[first + CORE_ROWS][];
        for (int column = 0; column < first; column++) {
            packed[column] = packedTwice(word, column);
        }

        // In the sum of the core rows, all parity cancels but the first column under one shift.
        long[] sum = new long[(lifting + 63) / 64];
        int shift = 0;
        for (int row = 0; row < CORE_ROWS; row++) {
            int[] columns = columns(row);
            for (int e = 0; e < columns.length; e++) {
                if (columns[e] < first) {
                    addShifted(packed[columns[e]], shifts[row][e], sum);
                } else if (columns[e] == first) {
                    // Two of this column's three shifts are equal.
                    shift ^= shifts[row][e];
                }
            }
        }
        unpack(sum, shift, word, first);
        packed[first] = packedTwice(word, first);

        // Every row but the core's last now has one unknown column: its last, which is not shifted.
        for (int row = 0; row < rows; row++) {
            if (row != CORE_ROWS - 1) {
                int[] columns = columns(row);
                int last = columns.length - 1;
                Arrays.fill(sum, 0);
                for (int e = 0; e < last; e++) {
                    addShifted(packed[columns[e]], shifts[row][e], sum);
                }
                unpack(sum, 0, word, columns[last]);
                if (row < CORE_ROWS) {
                    packed[columns[last]] = packedTwice(word, columns[last]);
                }
            }
        }
        return word;
    }

    /** A column twice in a row, 64 bits to a number from the lowest on, so that each shift of it is a run of bits. */
    private long[] packedTwice(byte[] word, int column) {
        long[] packed = new long[2 * ((lifting + 63) / 64) + 1];
        for (int start = 0; start < lifting; start += 64) {
            long bits = 0;
            for (int i = Math.min(lifting, start + 64) - 1; i >= start; i--) {
                bits = bits << 1 | word[column * lifting + i];
            }
            int again = lifting + start;
            packed[start / 64] |= bits;
            packed[again / 64] |= bits << again % 64;
            packed[again / 64 + 1] |= bits >>> 1 >>> (63 - again % 64);
        }
        return packed;
    }

    private static void addShifted(long[] packed, int shift, long[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] ^= packed[shift / 64 + i] >>> shift % 64 | packed[shift / 64 + i + 1] << 1 << (63 - shift % 64);
        }
    }

    /** Makes bit i of the sum the column's bit (i + shift) mod Z. */
    private void unpack(long[] sum, int shift, byte[] word, int column) {
        for (int i = 0; i < lifting; i++) {
            int place = i + shift < lifting ? i + shift : i + shift - lifting;
            word[column * lifting + place] = (byte) (sum[i >> 6] >>> i & 1);
        }
    }
}
