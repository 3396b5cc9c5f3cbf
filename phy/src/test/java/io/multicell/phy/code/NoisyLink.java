package io.multicell.phy.code;

import io.multicell.phy.Modulation;
import java.util.Locale;
import java.util.Random;

/** Blocks of one MCS through the mapper, Gaussian noise, the demapper and the decoder. */
final class NoisyLink {
    private final Modulation modulation;
    private final TransportBlockCode code;

    NoisyLink(Mcs mcs, int periods) {
        int bits = mcs.bitsPerSymbol();
        modulation = Modulation.named(bits == 2 ? "4psk" : (1 << bits) + "qam");
        code = TransportBlockCode.of(periods, bits, mcs.rate());
    }

    /**
     * Prints each MCS's threshold and the failures above it, for {@code bench/run thresholds}.
     *
     * @param args the periods, the blocks at each step of the search, and the blocks at each point above the threshold
     */
    public static void main(String[] args) {
        int periods = Integer.parseInt(args[0]);
        int blocks = Integer.parseInt(args[1]);
        int above = Integer.parseInt(args[2]);
        System.out.printf("MCS   bits  10%% at, dB  over the bound, dB  failures in %d, 1 and 2 dB higher%n", above);
        for (Mcs mcs : Mcs.TABLE) {
            NoisyLink link = new NoisyLink(mcs, periods);
            double db = link.thresholdDb(blocks);
            System.out.printf(
                    Locale.ROOT,
                    "%3d %6d %11.2f %19.2f %9d %5d%n",
                    mcs.index(),
                    link.code.blockBits(),
                    db,
                    db - link.boundDb(),
                    link.failures(db + 1, above),
                    link.failures(db + 2, above));
        }
    }

    /** The same blocks and noise are drawn at every SINR. */
    int failures(double sinrDb, int blocks) {
        Random random = new Random(1);
        double sinr = StrictMath.pow(10, sinrDb / 10);
        double deviation = Math.sqrt(0.5 / sinr);
        int bits = modulation.bits();
        float[] llrs = new float[code.codedBits()];
        int failures = 0;
        for (int block = 0; block < blocks; block++) {
            byte[] sent = Blocks.random(code.blockBits(), random);
            int[] points = modulation.map(code.encode(sent, block));
            for (int t = 0; t < points.length; t++) {
                double re = modulation.re(points[t]) + deviation * random.nextGaussian();
                double im = modulation.im(points[t]) + deviation * random.nextGaussian();
                modulation.demap(re, im, sinr, llrs, t * bits);
            }
            failures += code.decode(llrs, block).matches(sent) ? 0 : 1;
        }
        return failures;
    }

    /** The SINR at which a tenth of the blocks fail, by bisection to 0.03 dB. */
    double thresholdDb(int blocks) {
        double low = boundDb();
        double high = low + 8;
        while (high - low > 0.04) {
            double middle = (low + high) / 2;
            if (10 * failures(middle, blocks) > blocks) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    /** The SINR at which the symbols' bit-interleaved mutual information equals the block with its CRC. */
    double boundDb() {
        double needed = (double) BlockSize.withCrc(code.blockBits()) / code.codedBits() * modulation.bits();
        double db = -20;
        while (db < 40 && modulation.information(StrictMath.pow(10, db / 10)) < needed) {
            db += 0.01;
        }
        return db;
    }
}
