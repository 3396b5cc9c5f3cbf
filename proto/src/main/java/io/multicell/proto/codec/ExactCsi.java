package io.multicell.proto.codec;

/** 64-bit floats. */
record ExactCsi(int antennas) implements CsiCodec {
    @Override
    public void write(BitWriter out, double[] estimate, LinkStatistics link) {
        for (double value : estimate) {
            out.write(Double.doubleToLongBits(value), Double.SIZE);
        }
    }

    @Override
    public VectorEstimate read(BitReader in, LinkStatistics link) {
        double[] estimate = new double[2 * antennas];
        for (int i = 0; i < estimate.length; i++) {
            estimate[i] = Double.longBitsToDouble(in.read(Double.SIZE));
            // The statistics are 32-bit floats, so no real channel is larger than one. NaN fails this too.
            if (!(Math.abs(estimate[i]) <= Float.MAX_VALUE)) {
                throw new MalformedMessage("a channel gain is out of range");
            }
        }
        return new VectorEstimate(estimate, 0);
    }

    @Override
    public int nominalBits() {
        return 128 * antennas;
    }
}
