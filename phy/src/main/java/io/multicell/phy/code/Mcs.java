package io.multicell.phy.code;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A scheme of modulation and coding (MCS) from TS 38.214, table 5.1.3.1-2.
 *
 * @param rate the target code rate, below 1
 */
public record Mcs(int index, int bitsPerSymbol, double rate) {
    private static final double[] RATES_X1024 = {
        120, 193, 308, 449, 602, 378, 434, 490, 553, 616, 658, 466, 517, 567, 616, 666, 719, 772, 822, 873, 682.5, 711,
        754, 797, 841, 885, 916.5, 948
    };

    /** Every entry, in the order of its index. */
    public static final List<Mcs> TABLE = IntStream.range(0, RATES_X1024.length)
            .mapToObj(i -> new Mcs(i, i < 5 ? 2 : i < 11 ? 4 : i < 20 ? 6 : 8, RATES_X1024[i] / 1024))
            .toList();

    public static Mcs of(int index) {
        if (index < 0 || index >= TABLE.size()) {
            throw new IllegalArgumentException("an MCS is from 0 to " + (TABLE.size() - 1) + ", not " + index);
        }
        return TABLE.get(index);
    }
}
