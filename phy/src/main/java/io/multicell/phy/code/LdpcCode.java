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

        // In the sum of the core rows, all parity cancels but the first column under one shift.
        byte[] sum = new byte[lifting];
        int shift = 0;
        for (int row = 0; row < CORE_ROWS; row++) {
            int[] columns = columns(row);
            for (int e = 0; e < columns.length; e++) {
                if (columns[e] < first) {
                    addShifted(word, columns[e], shifts[row][e], sum);
                } else if (columns[e] == first) {
                    shift ^= shifts[row][e];
                }
            }
        }
        System.arraycopy(sum, 0, word, first * lifting + shift, lifting - shift);
        System.arraycopy(sum, lifting - shift, word, first * lifting, shift);

        // Every row but the core's last now has one unknown column: its last, which is not shifted.
        for (int row = 0; row < rows; row++) {
            if (row != CORE_ROWS - 1) {
                int[] columns = columns(row);
                int last = columns.length - 1;
                Arrays.fill(sum, (byte) 0);
                for (int e = 0; e < last; e++) {
                    addShifted(word, columns[e], shifts[row][e], sum);
                }
                System.arraycopy(sum, 0, word, columns[last] * lifting, lifting);
            }
        }
        return word;
    }

    private void addShifted(byte[] word, int column, int shift, byte[] sum) {
        int start = column * lifting + shift;
        int wrap = lifting - shift;
        for (int i = 0; i < wrap; i++) {
            sum[i] ^= word[start + i];
        }
        for (int i = wrap; i < lifting; i++) {
            sum[i] ^= word[start + i - lifting];
        }
    }
}
