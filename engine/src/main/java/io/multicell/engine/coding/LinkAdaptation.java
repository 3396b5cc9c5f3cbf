package io.multicell.engine.coding;

import io.multicell.phy.Modulation;
import io.multicell.phy.code.BlockFormat;
import io.multicell.phy.code.BlockSize;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses a block's format from the SINRs of an earlier frame. It keeps no state, so there is no outer loop. */
final class LinkAdaptation {
    private record Entry(BlockFormat format, int bitsWithCrc) {}

    private final BlockFormat lowest;
    /** Most bits first, and of equals the lower modulation. */
    private final List<Entry> preferred;

    private final double margin;

    /**
     * @param entries in rising order of modulation, and then of rate
     * @param periods those of a frame that carry data
     */
    LinkAdaptation(List<BlockFormat> entries, int periods, double marginDb) {
        lowest = entries.get(0);
        // A short block near rate 1 can fit its periods and still fail without any noise.
        preferred = entries.stream()
                .filter(format -> format.fits(periods) && format.code(periods).isDecodable())
                .map(format -> new Entry(format, BlockSize.withCrc(format.blockBits(periods))))
                .sorted(Comparator.comparingInt(Entry::bitsWithCrc).reversed())
                .toList();
        margin = StrictMath.pow(10, marginDb / 10);
    }

    /**
     * The entry of most bits whose block, with its CRC, is no more than Σ I(SINR / margin), or else the lowest.
     *
     * @param sinr linear, in each period that carries data
     */
    BlockFormat choose(double[] sinr) {
        Map<Modulation, Double> information = new HashMap<>();
        for (Entry entry : preferred) {
            double bits = information.computeIfAbsent(entry.format.modulation(), points -> information(points, sinr));
            if (entry.bitsWithCrc <= bits) {
                return entry.format;
            }
        }
        return lowest;
    }

    private double information(Modulation modulation, double[] sinr) {
        double bits = 0;
        for (double one : sinr) {
            bits += modulation.information(one / margin);
        }
        return bits;
    }
}
