package io.multicell.proto.codec;

/** Puts one link's channel estimate on the backhaul. Both ends must hold the same statistics. */
public interface CsiCodec {
    void write(BitWriter out, double[] estimate, LinkStatistics link);

    VectorEstimate read(BitReader in, LinkStatistics link);

    /** As {@link #read}, but as the estimate plus an error that is uncorrelated with it, so that reports can be combined. */
    default VectorEstimate readUnbiased(BitReader in, LinkStatistics link) {
        return read(in, link);
    }

    /** χ_C as the paper's formulas use it. Meters never do. */
    int nominalBits();

    static CsiCodec of(CsiFormat format, int antennas, int bits) {
        return switch (format) {
            case SCALAR -> new ScalarCsi(antennas, bits);
            case CODEBOOK -> CodebookCsi.of(antennas, bits);
            case EXACT -> new ExactCsi(antennas);
        };
    }
}
