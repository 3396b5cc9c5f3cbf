package io.multicell.proto.codec;

import io.multicell.phy.Vectors;
import io.multicell.random.Draws;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The index of the codeword nearest to (h − μ)/√v, phase included. The codebook is random Gaussian, from a fixed seed.
 * Its error is measured on samples, not taken from a bound, because solvers size their margins by it.
 */
final class CodebookCsi implements CsiCodec {
    private static final int CALIBRATION_SAMPLES = 2000;
    private static final Map<List<Integer>, CodebookCsi> BUILT = new ConcurrentHashMap<>();

    private final int bits;
    private final double[][] words;
    /** The least-squares gain on a codeword, which leaves the error uncorrelated with what is decoded. */
    private final double gain;
    /** Mean squared error of one entry of unit variance. */
    private final double distortion;

    static CodebookCsi of(int antennas, int bits) {
        return BUILT.computeIfAbsent(List.of(antennas, bits), key -> new CodebookCsi(antennas, bits));
    }

    private CodebookCsi(int antennas, int bits) {
        this.bits = bits;
        Draws draws = Draws.of(0).at("codebook").at(antennas);
        // At the rate-distortion bound D = 2^(−bits/M), codewords have variance 1 − D.
        double spread = Math.sqrt(1 - StrictMath.pow(2, -(double) bits / antennas));
        words = new double[1 << bits][];
        for (int index = 0; index < words.length; index++) {
            words[index] = Vectors.scaled(draws.at("word").at(index).complexNormals(antennas), spread);
        }
        double cross = 0;
        double wordPower = 0;
        double samplePower = 0;
        for (int n = 0; n < CALIBRATION_SAMPLES; n++) {
            double[] sample = draws.at("sample").at(n).complexNormals(antennas);
            double[] word = words[nearest(sample)];
            for (int i = 0; i < sample.length; i++) {
                cross += sample[i] * word[i];
            }
            wordPower += Vectors.power(word);
            samplePower += Vectors.power(sample);
        }
        gain = cross / wordPower;
        distortion = 1 - gain * cross / samplePower;
    }

    @Override
    public void write(BitWriter out, double[] estimate, LinkStatistics link) {
        double normalise = link.variance() == 0 ? 0 : 1 / Math.sqrt(link.variance());
        out.write(nearest(Vectors.scaled(Vectors.plus(estimate, -1, link.mean()), normalise)), bits);
    }

    @Override
    public VectorEstimate read(BitReader in, LinkStatistics link) {
        double[] word = words[(int) in.read(bits)];
        return new VectorEstimate(
                Vectors.plus(link.mean(), gain * Math.sqrt(link.variance()), word), distortion * link.variance());
    }

    /** A decoded word holds only the share 1 − D of the scattered part, where D is the distortion. */
    @Override
    public VectorEstimate readUnbiased(BitReader in, LinkStatistics link) {
        VectorEstimate decoded = read(in, link);
        double[] scattered = Vectors.plus(decoded.vector(), -1, link.mean());
        return new VectorEstimate(
                Vectors.plus(link.mean(), 1 / (1 - distortion), scattered), decoded.errorVariance() / (1 - distortion));
    }

    @Override
    public int nominalBits() {
        return bits;
    }

    private int nearest(double[] target) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < words.length; index++) {
            double[] word = words[index];
            double distance = 0;
            for (int i = 0; i < word.length; i++) {
                distance += (word[i] - target[i]) * (word[i] - target[i]);
            }
            if (distance < least) {
                least = distance;
                best = index;
            }
        }
        return best;
    }
}
