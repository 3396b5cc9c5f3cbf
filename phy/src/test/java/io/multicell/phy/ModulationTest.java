package io.multicell.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModulationTest {
    @Test
    void bitsAreMappedByTheStandardsFormulas() {
        for (int label = 0; label < 256; label++) {
            byte[] b = new byte[8];
            int[] s = new int[8];
            for (int i = 0; i < 8; i++) {
                b[i] = (byte) (label >> i & 1);
                s[i] = 1 - 2 * b[i];
            }
            assertFirstPoint("4psk", b, s[0], s[1], 2);
            assertFirstPoint("16qam", b, s[0] * (2 - s[2]), s[1] * (2 - s[3]), 10);
            assertFirstPoint("64qam", b, s[0] * (4 - s[2] * (2 - s[4])), s[1] * (4 - s[3] * (2 - s[5])), 42);
            assertFirstPoint(
                    "256qam",
                    b,
                    s[0] * (8 - s[2] * (4 - s[4] * (2 - s[6]))),
                    s[1] * (8 - s[3] * (4 - s[5] * (2 - s[7]))),
                    170);
        }
    }

    private static void assertFirstPoint(String name, byte[] bits, int re, int im, int power) {
        Modulation modulation = Modulation.named(name);
        int index = modulation.map(bits)[0];
        assertThat(modulation.re(index)).isCloseTo(re / Math.sqrt(power), within(1e-15));
        assertThat(modulation.im(index)).isCloseTo(im / Math.sqrt(power), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2psk", "4psk", "8psk", "32psk", "256psk", "16qam", "64qam", "256qam"})
    void decisionsAndRatiosAreThoseOfASearchOverAllPoints(String name) {
        Modulation modulation = Modulation.named(name);
        Random random = new Random(1);
        int bits = modulation.bits();
        for (int trial = 0; trial < 500; trial++) {
            double[] y = {random.nextGaussian(), random.nextGaussian()};
            float[] ratios = modulation.demap(y, new double[] {3});
            int detected = modulation.detect(y[0], y[1]);
            assertThat(modulation.index(modulation.label(detected))).isEqualTo(detected);
            for (int bit = 0; bit < bits; bit++) {
                double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
                for (int q = 0; q < modulation.order(); q++) {
                    int value = modulation.label(q) >> (bits - 1 - bit) & 1;
                    least[value] = Math.min(least[value], distance(modulation, q, y[0], y[1]));
                }
                assertThat((double) ratios[bit]).isCloseTo(3 * (least[1] - least[0]), within(1e-5));
                assertThat(distance(modulation, detected, y[0], y[1])).isEqualTo(Math.min(least[0], least[1]));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2psk,-3", "4psk,0.2", "8psk,6", "16qam,-5", "16qam,9", "64qam,15", "256qam,21"})
    void theInformationIsThatOfRandomSymbolsInNoise(String name, double db) {
        Modulation modulation = Modulation.named(name);
        double sinr = Math.pow(10, db / 10);
        Random random = new Random(2);
        int trials = 20_000;
        double sum = 0;
        double squares = 0;
        for (int trial = 0; trial < trials; trial++) {
            int sent = random.nextInt(modulation.order());
            double re = modulation.re(sent) + random.nextGaussian() * Math.sqrt(0.5 / sinr);
            double im = modulation.im(sent) + random.nextGaussian() * Math.sqrt(0.5 / sinr);
            double[][] likelihood = new double[modulation.bits()][2];
            for (int q = 0; q < modulation.order(); q++) {
                double p = Math.exp(-sinr * distance(modulation, q, re, im));
                for (int bit = 0; bit < likelihood.length; bit++) {
                    likelihood[bit][(modulation.label(q) ^ modulation.label(sent)) >> bit & 1] += p;
                }
            }
            double bits = 0;
            for (double[] ofBit : likelihood) {
                bits += Math.log(2 * ofBit[0] / (ofBit[0] + ofBit[1])) / Math.log(2);
            }
            sum += bits;
            squares += bits * bits;
        }
        double mean = sum / trials;
        double error = Math.sqrt((squares / trials - mean * mean) / trials);
        assertThat(modulation.information(sinr)).isCloseTo(mean, within(4 * error));
    }

    /** A binary input carries half a bit at an Eb/N0 of 0.187 dB, the known limit of codes of rate 1/2. */
    @Test
    void binaryAxesReachRateOneHalfAtTheKnownLimit() {
        double sinr = Math.pow(10, 0.0187);
        assertThat(Modulation.named("4psk").information(sinr)).isCloseTo(1, within(1e-3));
        assertThat(Modulation.named("2psk").information(sinr / 2)).isCloseTo(0.5, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"4psk", "16qam", "64qam", "256qam"})
    void theInformationRisesFromNothingToAllBitsAndStaysBelowCapacity(String name) {
        Modulation modulation = Modulation.named(name);
        double last = modulation.information(0);
        assertThat(last).isZero();
        for (double sinr = 1e-4; sinr < 1e7; sinr *= 1.3) {
            double information = modulation.information(sinr);
            assertThat(information).isBetween(last, Math.log1p(sinr) / Math.log(2) + 1e-5);
            last = information;
        }
        assertThat(last).isEqualTo(modulation.bits());
    }

    private static double distance(Modulation modulation, int index, double re, double im) {
        return Math.pow(re - modulation.re(index), 2) + Math.pow(im - modulation.im(index), 2);
    }
}
