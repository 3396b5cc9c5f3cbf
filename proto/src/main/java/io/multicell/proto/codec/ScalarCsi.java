package io.multicell.proto.codec;

/** Block floating point, relative to √β. */
final class ScalarCsi implements CsiCodec {
    private final BlockFloat numbers;
    private final int nominalBits;

    ScalarCsi(int antennas, int bits) {
        numbers = new BlockFloat(antennas, bits);
        nominalBits = 2 * antennas * bits + 8;
    }

    @Override
    public void write(BitWriter out, double[] estimate, LinkStatistics link) {
        numbers.write(out, estimate, link.amplitude());
    }

    @Override
    public VectorEstimate read(BitReader in, LinkStatistics link) {
        return numbers.read(in, link.amplitude());
    }

    @Override
    public int nominalBits() {
        return nominalBits;
    }
}
