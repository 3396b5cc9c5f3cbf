package io.multicell.phy.code;

import io.multicell.phy.Modulation;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The modulation and code rate of a transport block.
 *
 * @param mcs its index among the entries that it was taken from, if there were any
 */
public record BlockFormat(Modulation modulation, double rate, OptionalInt mcs) {
    /** The entries of {@link Mcs#TABLE}. */
    public static final List<BlockFormat> TABLE = Mcs.TABLE.stream()
            .map(mcs ->
                    new BlockFormat(Modulation.ofBits(mcs.bitsPerSymbol()), mcs.rate(), OptionalInt.of(mcs.index())))
            .toList();

    /**
     * What a scheme for PSK chooses from: the table's five QPSK entries, and the rates 0.7, 0.8 and 0.9. Those count as 5, 6 and
     * 7, the entries whose bits a symbol are nearest.
     */
    public static final List<BlockFormat> QPSK_ENTRIES = Stream.concat(
                    TABLE.stream().limit(5),
                    IntStream.rangeClosed(5, 7)
                            .mapToObj(index -> new BlockFormat(
                                    TABLE.get(0).modulation, (index + 2) / 10.0, OptionalInt.of(index))))
            .toList();

    /** The size of the block that so many symbol periods carry, without its CRC. */
    public int blockBits(int periods) {
        return BlockSize.of(periods, modulation.bits(), rate);
    }

    /** Whether that block, with its CRC, has no more bits than the periods. */
    public boolean fits(int periods) {
        return BlockSize.fits(periods, modulation.bits(), rate);
    }

    /** Only for periods that the block {@link #fits}. */
    public TransportBlockCode code(int periods) {
        return TransportBlockCode.of(periods, modulation.bits(), rate);
    }
}
