package io.multicell.proto.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.protobuf.ByteString;
import io.multicell.phy.Vectors;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.random.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CodecTest {
    private static final double[] MEAN = {1e-5, 0, 0, 1e-5, -1e-5, 0, 0, -1e-5};
    private static final double[] FROZEN = {1, 0};
    private static final LinkStatistics LINK = new LinkStatistics(MEAN, 4e-11, 1e-7, new double[] {1, 0}, FROZEN);

    @Test
    void aBlocksScaleIsTheFirstThatReachesItsPeak() {
        for (int code = 1; code < 256; code++) {
            double scale = 3 * StrictMath.pow(2, (code - 192) / 4.0);
            for (double peak : List.of(0.99 * scale, scale, Math.nextUp(scale))) {
                BitWriter out = new BitWriter();
                new BlockFloat(1, 4).write(out, new double[] {0, -peak}, 3);
                assertThat(out.toBytes().byteAt(0) & 0xff).isEqualTo(Math.min(255, peak > scale ? code + 1 : code));
            }
        }
    }

    @Test
    void bitsComeBackAsWrittenAtEveryWidthAndOffset() {
        int[] widths = new Random(1).ints(500, 1, 65).toArray();
        long[] values = new Random(2).longs(500).toArray();
        BitWriter out = new BitWriter();
        for (int i = 0; i < widths.length; i++) {
            out.write(values[i], widths[i]);
            values[i] &= -1L >>> (64 - widths[i]);
        }
        assertThat(out.bits()).isEqualTo(Arrays.stream(widths).sum());
        assertThat(BitReader.<long[]>decode(
                        out.toBytes(),
                        in -> Arrays.stream(widths).mapToLong(in::read).toArray()))
                .containsExactly(values);
    }

    @Test
    void packsTheMostSignificantBitFirst() {
        BitWriter out = new BitWriter();
        out.write(0b101, 3);
        out.write(0b1111_0000_1, 9);
        assertThat(out.toBytes().toByteArray()).containsExactly(0b1011_1110, 0b0001_0000);
    }

    @Test
    void refusesAPayloadOfTheWrongLength() {
        ByteString two = ByteString.copyFrom(new byte[2]);
        assertThatThrownBy(() -> BitReader.decode(two, in -> in.read(17))).hasMessageContaining("too short");
        assertThatThrownBy(() -> BitReader.decode(two, in -> in.read(8))).hasMessageContaining("too long");
    }

    @ParameterizedTest
    @CsvSource({"SCALAR,10,88", "SCALAR,5,48", "CODEBOOK,2,2", "CODEBOOK,10,10"})
    void csiHasTheSizeAndTheErrorThatItClaims(CsiFormat format, int bits, int size) {
        assertThat(measuredOverClaimedError(format, bits, size)).isCloseTo(1, withinPercentage(4));
    }

    /** step²/12 is a fine-grid formula: on a coarse grid the largest entry is not spread evenly over its cell. */
    @ParameterizedTest
    @CsvSource({"2,24", "3,32"})
    void theCoarsestScalarCodecsKnowTheirErrorToAQuarterOfADecibel(int bits, int size) {
        assertThat(10 * Math.log10(measuredOverClaimedError(CsiFormat.SCALAR, bits, size)))
                .isCloseTo(0, within(0.25));
    }

    private static double measuredOverClaimedError(CsiFormat format, int bits, int size) {
        CsiCodec codec = CsiCodec.of(format, 4, bits);
        double measured = 0;
        double claimed = 0;
        for (int n = 0; n < 4000; n++) {
            double[] h =
                    Vectors.plus(MEAN, Math.sqrt(LINK.variance()), Draws.of(n).complexNormals(4));
            BitWriter out = new BitWriter();
            codec.write(out, h, LINK);
            assertThat(out.bits()).isEqualTo(size).isEqualTo(codec.nominalBits());
            VectorEstimate decoded = BitReader.decode(out.toBytes(), in -> codec.read(in, LINK));
            measured += Vectors.power(Vectors.plus(h, -1, decoded.vector())) / 4;
            claimed += decoded.errorVariance();
        }
        return measured / claimed;
    }

    @Test
    void exactCsiLosesNothing() {
        double[] h = Draws.of(1).complexNormals(4);
        VectorEstimate decoded = across(CsiFormat.EXACT, h, LINK);
        assertThat(decoded.vector()).containsExactly(h);
        assertThat(decoded.errorVariance()).isZero();
        assertThatThrownBy(() -> across(CsiFormat.EXACT, new double[] {Double.NaN, 0, 0, 0, 0, 0, 0, 0}, LINK))
                .isInstanceOf(MalformedMessage.class);
    }

    @Test
    void aCodebookDecodesAStaticChannelToItsMean() {
        LinkStatistics still = new LinkStatistics(MEAN, 0, 1e-7, new double[] {1, 0}, FROZEN);
        assertThat(across(CsiFormat.CODEBOOK, Vectors.scaled(MEAN, 1.01), still).vector())
                .containsExactly(MEAN);
    }

    @ParameterizedTest
    @EnumSource
    void aLinkWithNoGainDecodesToZero(CsiFormat format) {
        VectorEstimate decoded =
                across(format, new double[8], new LinkStatistics(new double[8], 0, 0, new double[] {1, 0}, FROZEN));
        assertThat(Vectors.power(decoded.vector())).isZero();
        assertThat(decoded.errorVariance()).isZero();
    }

    @Test
    void blockFloatKeepsItsPrecisionOverTwoHundredDecibels() {
        BlockFloat codec = new BlockFloat(4, 12);
        for (double amplitude = 10; amplitude > 1e-10; amplitude /= 3) {
            double[] x = Vectors.scaled(Draws.of(1).complexNormals(4), amplitude);
            BitWriter out = new BitWriter();
            codec.write(out, x, 10);
            assertThat(out.bits()).isEqualTo(104);
            double[] back =
                    BitReader.decode(out.toBytes(), in -> codec.read(in, 10)).vector();
            assertThat(back).containsExactly(x, within(amplitude * 1e-3));
        }
    }

    @Test
    void capsRoundTheWayAsked() {
        for (double cap = 1e-4; cap < 1e7; cap *= 1.7) {
            assertThat(capAcross(cap, true)).isBetween(cap, cap * 1.0005);
            assertThat(capAcross(cap, false)).isBetween(cap / 1.0005, cap);
        }
        assertThat(capAcross(0, true)).isZero();
        assertThat(capAcross(1e-9, true)).isPositive();
        assertThat(capAcross(1e-9, false)).isZero();
        assertThat(capAcross(Double.POSITIVE_INFINITY, true)).isInfinite();
        assertThat(capAcross(1e30, false)).isFinite();
    }

    @ParameterizedTest
    @CsvSource({", 384, 0.5, -0.25", "0.75, 320, 0.75, 0"})
    void statisticsCarryTheCorrelationOnlyWhenItIsNotKnown(Double known, int bits, double re, double im) {
        StatisticsCodec codec = new StatisticsCodec((known == null
                        ? NodeSettings.newBuilder()
                        : NodeSettings.newBuilder().setCorrelation(known))
                .addServing(0)
                .setAntennas(4)
                .build());
        BitWriter out = codec.write(List.of(new LinkStatistics(MEAN, 4e-11, 1e-7, new double[] {0.5, -0.25}, FROZEN)));
        LinkStatistics back = BitReader.decode(out.toBytes(), codec::read).get(0);
        assertThat(out.bits()).isEqualTo(bits);
        assertThat(back.mean()).containsExactly(MEAN, within(1e-12));
        assertThat(back.variance()).isEqualTo((double) 4e-11f);
        assertThat(back.errorStd()).isEqualTo((double) 1e-7f);
        assertThat(back.correlation()).containsExactly(re, im);
    }

    @Test
    void ageingPullsAReportTowardsTheMeanAndWidensItsError() {
        LinkStatistics link = new LinkStatistics(new double[] {1, 0}, 2, 0.1, new double[] {0, 0.6}, FROZEN);
        VectorEstimate aged = link.predict(new VectorEstimate(new double[] {3, 0}, 0.03));
        assertThat(aged.vector()).containsExactly(new double[] {1, 1.2}, within(1e-12));
        assertThat(aged.errorVariance()).isCloseTo(0.36 * 0.04 + 0.64 * 2, within(1e-12));
    }

    private static VectorEstimate across(CsiFormat format, double[] h, LinkStatistics link) {
        CsiCodec codec = CsiCodec.of(format, 4, 6);
        BitWriter out = new BitWriter();
        codec.write(out, h, link);
        return BitReader.decode(out.toBytes(), in -> codec.read(in, link));
    }

    private static double capAcross(double cap, boolean up) {
        BitWriter out = new BitWriter();
        if (up) {
            CapCodec.writeRoundedUp(out, cap);
        } else {
            CapCodec.writeRoundedDown(out, cap);
        }
        assertThat(out.bits()).isEqualTo(16);
        return BitReader.decode(out.toBytes(), CapCodec::read);
    }

    @Test
    void aPlanTakesAReportUnshrunkWithTheLocalSolvesErrorAndTheCodecs() {
        LinkStatistics link =
                new LinkStatistics(new double[] {1, 0}, 2, 0.1, new double[] {0.2, 0}, new double[] {0.9, 0});
        VectorEstimate local = link.predictLocally(new double[] {3, 1});
        assertThat(local.vector()).containsExactly(new double[] {2.8, 0.9}, within(1e-12));
        assertThat(local.errorVariance()).isCloseTo(0.81 * 0.01 + 0.19 * 2, within(1e-12));

        VectorEstimate sample = link.asSample(new VectorEstimate(new double[] {3, 1}, 0.05));
        assertThat(sample.vector()).containsExactly(3, 1);
        assertThat(sample.errorVariance()).isCloseTo(local.errorVariance() + 0.05, within(1e-12));
    }

    @Test
    void aCoherenceBeyondOneIsMalformed() {
        StatisticsCodec codec = new StatisticsCodec(NodeSettings.newBuilder()
                .addServing(0)
                .setAntennas(4)
                .setCoherenceByLink(true)
                .build());
        BitWriter out = codec.write(List.of(new LinkStatistics(MEAN, 1, 0, FROZEN, FROZEN, new double[] {1.5})));
        assertThatThrownBy(() -> BitReader.decode(out.toBytes(), codec::read)).hasMessageContaining("coherence");
    }
}
